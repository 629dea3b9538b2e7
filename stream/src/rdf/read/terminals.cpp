#include <algorithm>
#include <array>
#include <utility>

#include "yaml/characters.hpp"
#include "yamlx/stream/rdf_terminals.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::terminals {
namespace {

constexpr yaml::CharacterSet is_ascii_of_name{
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"};
constexpr yaml::CharacterSet may_be_escaped_in_name{"_~.-!$&'()*+,;=/?#@%"};

char byte_at(std::string_view text, std::size_t index) {
  return index < text.size() ? text[index] : '\0';
}

template <typename Test>
std::size_t end_of_run(std::string_view text, std::size_t from, const Test& belongs) {
  while (from < text.size() && belongs(text[from])) ++from;
  return from;
}

bool starts_label(char32_t character) {
  return starts_name(character) || character == '_' || (character >= '0' && character <= '9');
}

/// Where the run of PN_CHARS at `from` ends.
std::size_t end_of_name_characters(std::string_view text, std::size_t from) {
  while (true) {
    from = end_of_run(text, from, is_ascii_of_name);
    if (static_cast<unsigned char>(byte_at(text, from)) < 0x80) return from;
    const Character character = first_character(text.substr(from));
    if (!continues_name(character.code_point)) return from;
    from += character.size;
  }
}

/// Dots belong to a name only if more of it follows.
std::size_t size_of_dotted_name(std::string_view text) {
  for (std::size_t end = end_of_name_characters(text, 0);;) {
    const std::size_t after_dots = end_of_run(text, end, [](char byte) { return byte == '.'; });
    const std::size_t next = after_dots == end ? end : end_of_name_characters(text, after_dots);
    if (next == after_dots) return end;
    end = next;
  }
}

std::size_t end_of_exponent(std::string_view text, std::size_t from) {
  if (lower_case(byte_at(text, from)) != 'e') return from;
  const char sign = byte_at(text, from + 1);
  const std::size_t digits = from + (sign == '+' || sign == '-' ? 2 : 1);
  return is_digit(byte_at(text, digits)) ? end_of_run(text, digits, is_digit) : from;
}

}  // namespace

bool starts_name(char32_t character) {
  static constexpr std::array<std::pair<char32_t, char32_t>, 12> ranges{{{0xC0, 0xD6},
                                                                         {0xD8, 0xF6},
                                                                         {0xF8, 0x2FF},
                                                                         {0x370, 0x37D},
                                                                         {0x37F, 0x1FFF},
                                                                         {0x200C, 0x200D},
                                                                         {0x2070, 0x218F},
                                                                         {0x2C00, 0x2FEF},
                                                                         {0x3001, 0xD7FF},
                                                                         {0xF900, 0xFDCF},
                                                                         {0xFDF0, 0xFFFD},
                                                                         {0x10000, 0xEFFFF}}};
  if (character < 0x80) return is_letter(static_cast<char>(character));
  return std::ranges::any_of(ranges, [character](const auto& range) {
    return range.first <= character && character <= range.second;
  });
}

bool continues_name(char32_t character) {
  return starts_label(character) || character == '-' || character == 0xB7 ||
         (character >= 0x300 && character <= 0x36F) || character == 0x203F || character == 0x2040;
}

std::size_t size_of_prefix(std::string_view text) {
  const bool starts = is_letter(byte_at(text, 0)) || starts_name(first_character(text).code_point);
  return starts ? size_of_dotted_name(text) : 0;
}

std::size_t size_of_label(std::string_view text) {
  return starts_label(first_character(text).code_point) ? size_of_dotted_name(text) : 0;
}

std::size_t append_local_name(std::string_view text, std::string& name) {
  if (!is_letter(byte_at(text, 0))) {
    const char32_t first = first_character(text).code_point;
    if (first == '.' || (continues_name(first) && !starts_label(first))) return 0;
  }
  for (std::size_t end = 0;;) {
    const std::size_t part = end_of_run(text, end, [](char byte) { return byte == '.'; });
    std::size_t next = end_of_name_characters(text, part);
    const char byte = byte_at(text, next);
    const bool is_escape = byte == '\\' && may_be_escaped_in_name(byte_at(text, next + 1));
    if (byte == ':') ++next;
    if (byte == '%' && hex_value(byte_at(text, next + 1)) >= 0 && hex_value(byte_at(text, next + 2)) >= 0)
      next += 3;
    if (next == part && !is_escape) return end;
    name.append(text.substr(end, next - end));
    if (is_escape) name += text[next + 1];
    end = is_escape ? next + 2 : next;
  }
}

std::size_t size_of_language_tag(std::string_view text) {
  const auto is_alphanumeric = [](char byte) { return is_letter(byte) || is_digit(byte); };
  std::size_t end = end_of_run(text, 0, is_letter);
  while (end > 0 && byte_at(text, end) == '-' && is_alphanumeric(byte_at(text, end + 1)))
    end = end_of_run(text, end + 1, is_alphanumeric);
  return end;
}

Numeral numeral(std::string_view text) {
  const std::size_t start = text.starts_with('+') || text.starts_with('-') ? 1 : 0;
  const std::size_t whole = end_of_run(text, start, is_digit);
  const bool has_point =
      byte_at(text, whole) == '.' &&
      (is_digit(byte_at(text, whole + 1)) || (whole > start && end_of_exponent(text, whole + 1) > whole + 1));
  const std::size_t mantissa = has_point ? end_of_run(text, whole + 1, is_digit) : whole;
  if (mantissa == start) return {};
  const std::size_t end = end_of_exponent(text, mantissa);
  if (end > mantissa) return {end, xsd_double};
  return {end, has_point ? xsd_decimal : xsd_integer};
}

std::optional<Character> string_escape(std::string_view text) {
  constexpr std::string_view letters = "tbnrf\\\"'";
  constexpr std::u32string_view meanings = U"\t\b\n\r\f\\\"'";
  const std::size_t index = letters.find(byte_at(text, 1));
  return index != std::string_view::npos ? Character{meanings[index], 2} : numeric_escape(text);
}

std::string_view complaint_about_escape(std::string_view text) {
  if (text.starts_with("\\u") && lower_case(byte_at(text, 2)) == 'd' && byte_at(text, 3) >= '8')
    return R"(a surrogate is no character; one past U+FFFF is written as "\U" and 8 hexadecimal digits)";
  return lower_case(byte_at(text, 1)) == 'u'
             ? R"(expected a character's number, as "\u" and 4 hexadecimal digits or "\U" and 8)"
             : R"(this is no escape of a string; a backslash itself is written "\\")";
}

}  // namespace yamlx::terminals
