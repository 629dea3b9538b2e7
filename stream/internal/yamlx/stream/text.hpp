#pragma once

// Small tools for text: characters and UTF-8, escapes, the parts of messages, and JSON Pointers.

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/event.hpp"
#include "yamlx/stream/output.hpp"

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

/// The text must be UTF-8. Of an empty one, it is 0.
Character first_character(std::string_view text);

/// The character, if the text starts with one written as "\uXXXX" or "\UXXXXXXXX".
std::optional<Character> numeric_escape(std::string_view text);

std::string utf8_of(char32_t code_point);

/// Writes a string in double quotes, with escapes that JSON, N-Triples and YAML all read.
void put_quoted(Output& output, std::string_view text);
std::string double_quoted(std::string_view text);

struct Replacement {
  char byte;
  std::string_view text;
};

/// The text with each of these bytes replaced, for the escapes of other formats.
std::string replaced(std::string_view text, std::initializer_list<Replacement> replacements);

/// "1 error", "2 errors".
std::string counted(std::uint64_t count, std::string_view noun);

/// Whether the text has a character that `put_quoted` escapes as unprintable. Tabs and line feeds aside.
bool has_unprintable(std::string_view text);

/// The text with each unprintable character and line feed escaped, so that it is safe on a terminal.
std::string printable(std::string_view text);

/// A part of a schema for a message: cut short if it is long.
std::string abridged(std::string_view text, std::size_t max_characters = 160);

/// Users' text for a message: printable, in quotes, and shortened if it is long.
std::string in_quotes(std::string_view text);

/// The node that starts with `head` for a message: "a mapping", "the string "x"", "the number 3".
std::string describe(const Event& head);

/// "[a, b]" for a message. A long list is cut short.
std::string listed(std::span<const std::string_view> choices);

/// Finds the known name that a misspelt one is closest to.
class SpellingGuess {
 public:
  explicit SpellingGuess(std::string_view written);

  void consider(std::string_view known);

  /// `; did you mean "name"?`, or nothing if no name is close.
  [[nodiscard]] std::string hint() const;

 private:
  std::string written_;
  std::string best_;
  std::size_t distance_to_beat_;
};

/// Extends a JSON Pointer.
void append_path(std::string& path, std::string_view key);
void append_path(std::string& path, std::uint64_t index);

}  // namespace yamlx
