#pragma once

// What the readers of schemas and patterns need beside `yamlx/stream/text.hpp`. Letters are those of ASCII.

#include <algorithm>
#include <string_view>

#include "yamlx/stream/characters.hpp"

namespace yamlx::text {

inline constexpr std::string_view white_space = " \t\r\n";

constexpr bool is_one_of(char byte, std::string_view bytes) {
  return bytes.find(byte) != std::string_view::npos;
}

constexpr bool is_alphanumeric(char byte) {
  return is_letter(byte) || is_digit(byte);
}

/// Removes the prefix if the text starts with it, and tells whether it did.
constexpr bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Whether each of the parts between the separators passes the test. An empty text is one empty part.
template <typename Test>
constexpr bool all_parts(std::string_view text, char separator, const Test& passes) {
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    if (!passes(text.substr(0, end))) return false;
    text.remove_prefix(end + 1);
  }
  return passes(text);
}

/// Without white space at either end.
constexpr std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
  return text.substr(0, text.find_last_not_of(white_space) + 1);
}

}  // namespace yamlx::text
