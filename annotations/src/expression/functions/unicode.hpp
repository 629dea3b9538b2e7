#pragma once

// What Python's strings know of Unicode.

#include <string_view>

#include "expression/workspace.hpp"

namespace yamlx::annotations::expression {

enum class Case : std::uint8_t { Lower, Upper };

/// Throws `RunError` if the text is not ASCII and libunistring is not installed.
std::string_view in_case(Workspace& work, std::string_view text, Case wanted);

bool is_white_space(char32_t character);

enum class Ends : std::uint8_t { Left, Right, Both };

/// Without these characters at its ends, or without white space.
std::string_view stripped(std::string_view text, Ends ends = Ends::Both,
                          std::optional<std::string_view> characters = {});

/// Removes a line with its end, and returns it without.
std::string_view take_line(std::string_view& text);

}  // namespace yamlx::annotations::expression
