#pragma once

// The parts that messages are made of.

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "yamlx/stream/event.hpp"

namespace yamlx {

/// "1 error", "2 errors".
std::string counted(std::uint64_t count, std::string_view noun);

/// A part of a schema for a message: cut short if it is long.
std::string abridged(std::string_view text, std::size_t max_characters = 160);

/// Users' text for a message: printable, in quotes, and shortened if it is long.
std::string in_quotes(std::string_view text);

/// The node that starts with `head` for a message: "a mapping", "the string "x"", "the number 3".
std::string describe(const Event& head);

/// A full tag for a message, as it is usually written: "!Ref", "!!binary".
std::string describe_tag(std::string_view tag);

/// "[a, b]" for a message. A long list is cut short.
std::string listed(std::span<const std::string_view> choices);

}  // namespace yamlx
