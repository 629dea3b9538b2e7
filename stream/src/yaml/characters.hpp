#pragma once

// The character classes of YAML 1.2.2, chapter 5. The decoder has turned every line break into a line feed.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "yamlx/stream/characters.hpp"

namespace yamlx::yaml {

class CharacterSet {
 public:
  constexpr explicit CharacterSet(std::string_view members) {
    for (const char member : members) table_[static_cast<unsigned char>(member)] = true;
  }
  constexpr bool operator()(char byte) const { return table_[static_cast<unsigned char>(byte)]; }

 private:
  std::array<bool, 256> table_{};
};

constexpr bool is_blank(char byte) {
  return byte == ' ' || byte == '\t';
}

constexpr bool is_blank_or_break(char byte) {
  return is_blank(byte) || byte == '\n';
}

/// Unicode's other spaces, which are ordinary characters to YAML.
constexpr bool is_unusual_space(char32_t character) {
  return character == 0xA0 || (character >= 0x2000 && character <= 0x200B) || character == 0x202F ||
         character == 0x205F || character == 0x3000;
}

inline constexpr CharacterSet is_indicator{"-?:,[]{}#&*!|>'\"%@`"};
inline constexpr CharacterSet is_flow_indicator{",[]{}"};

/// What surrounds a node, which decides what ends a plain scalar or a name.
enum class Surround : std::uint8_t { Block, Flow, Parameters };

constexpr bool ends_flow_entry(char byte, Surround surround) {
  return (surround != Surround::Block && is_flow_indicator(byte)) ||
         (surround == Surround::Parameters && byte == ')');
}

/// Whether "-", "?" or ":" is an indicator when this byte follows it.
constexpr bool is_separator(char byte, Surround surround) {
  return is_blank_or_break(byte) || ends_flow_entry(byte, surround);
}

/// A number of leading spaces. A document's root lies in a block of indentation -1.
using Indent = std::ptrdiff_t;

/// An implicit key lies on one line and has at most this many characters.
inline constexpr std::uint64_t max_implicit_key_size = 1024;

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
inline constexpr std::string_view core_tag_prefix = "tag:yaml.org,2002:";

constexpr bool is_word_character(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '-' || byte == '_';
}

constexpr bool is_uri_character(char byte) {
  return byte > ' ' && byte < '\x7F' && std::string_view("\"<>\\^`{|}").find(byte) == std::string_view::npos;
}

constexpr bool is_tag_character(char byte) {
  return is_uri_character(byte) && byte != '!' && !is_flow_indicator(byte);
}

}  // namespace yamlx::yaml
