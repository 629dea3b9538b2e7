#pragma once

// Tests and conversions of ASCII and UTF-8 characters.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/position.hpp"

namespace yamlx {

constexpr bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

constexpr bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/// Changes only ASCII letters.
constexpr char lower_case(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}
std::string lower_case(std::string_view text);

constexpr char upper_case(char byte) {
  return byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}

constexpr bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

/// Removes the digits that the text starts with, and returns them.
constexpr std::string_view take_digits(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && is_digit(text[size])) ++size;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

/// The value of a hexadecimal digit, or -1.
constexpr int hex_value(char byte) {
  if (is_digit(byte)) return byte - '0';
  if (byte >= 'a' && byte <= 'f') return byte - 'a' + 10;
  if (byte >= 'A' && byte <= 'F') return byte - 'A' + 10;
  return -1;
}

/// Whether the byte is the second, third or fourth of a UTF-8 character.
constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The size of the well-formed character of two or more bytes that starts here (RFC 3629), or 0.
/// The text must end with a zero byte.
constexpr std::size_t multibyte_size(const char* at) {
  const auto lead = static_cast<unsigned char>(at[0]);
  if (lead < 0xC2 || lead > 0xF4 || !is_continuation(at[1])) return 0;
  if (lead < 0xE0) return 2;
  const auto second = static_cast<unsigned char>(at[1]);
  if (!is_continuation(at[2]) || (lead == 0xE0 && second < 0xA0) || (lead == 0xED && second > 0x9F)) return 0;
  if (lead < 0xF0) return 3;
  if (!is_continuation(at[3]) || (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second > 0x8F)) return 0;
  return 4;
}

bool is_utf8(std::string_view text);

/// The text with "?" for each byte that is not part of a well-formed character.
std::string to_valid_utf8(std::string text);

/// Throws `InputError` for text that did not come through a parser and is not UTF-8.
void check_utf8(std::string_view text, const Position& position);

std::size_t count_characters(std::string_view text);

/// The number of bytes in the first `count` characters.
std::size_t size_of_characters(std::string_view text, std::size_t count);

struct Character {
  char32_t code_point = 0;
  std::size_t size = 0;  ///< in the text that it was read from
};

/// Whether the code point is Unicode's and no surrogate.
constexpr bool is_scalar_value(char32_t code_point) {
  return code_point < 0xD800 || (code_point >= 0xE000 && code_point <= 0x10FFFF);
}

/// The character that a pair of UTF-16's surrogates stands for, if they are one.
constexpr std::optional<char32_t> of_surrogates(char32_t high, char32_t low) {
  if (high < 0xD800 || high >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) return std::nullopt;
  return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

/// The text must be UTF-8. Of an empty one, it is 0.
Character first_character(std::string_view text);

/// The character, if the text starts with one written as "\uXXXX" or "\UXXXXXXXX".
std::optional<Character> numeric_escape(std::string_view text);

std::string utf8_of(char32_t code_point);

}  // namespace yamlx
