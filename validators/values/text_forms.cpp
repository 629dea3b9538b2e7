#include "validators/values/text_forms.hpp"

#include <algorithm>

#include "validators/text/characters.hpp"
#include "yamlx/stream/rdf_terminals.hpp"

namespace yamlx::values {

bool is_hex_binary(std::string_view text) {
  return text.size() % 2 == 0 && std::ranges::all_of(text, [](char byte) { return hex_value(byte) >= 0; });
}

// A space may follow each character but the last. The bits that padding leaves over must be zero.
bool is_base64_binary(std::string_view text) {
  std::size_t digits = 0;
  std::size_t padding = 0;
  char last_digit = 'A';
  for (const char byte : text) {
    if (byte == '=') ++padding;
    if (byte == '=' || byte == ' ') continue;
    if (padding > 0 || !(text::is_alphanumeric(byte) || byte == '+' || byte == '/')) return false;
    ++digits;
    last_digit = byte;
  }
  return is_token(text) && padding <= 2 && (digits + padding) % 4 == 0 &&
         (padding == 0 || text::is_one_of(last_digit, padding == 1 ? "AEIMQUYcgkosw048" : "AQgw"));
}

bool is_normalized_string(std::string_view text) {
  return text.find_first_of("\t\r\n") == std::string_view::npos;
}

bool is_token(std::string_view text) {
  return is_normalized_string(text) && text::trimmed(text) == text &&
         text.find("  ") == std::string_view::npos;
}

bool is_language(std::string_view text) {
  constexpr std::size_t longest_part = 8;
  return terminals::size_of_language_tag(text) == text.size() &&
         text::all_parts(text, '-',
                         [](std::string_view part) { return !part.empty() && part.size() <= longest_part; });
}

bool is_name_token(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const Character character = first_character(rest);
    if (!terminals::continues_name(character.code_point) && !text::is_one_of(rest[0], ".:")) return false;
    rest.remove_prefix(character.size);
  }
  return !text.empty();
}

bool is_xml_name(std::string_view text) {
  return is_name_token(text) &&
         (terminals::starts_name(first_character(text).code_point) || text::is_one_of(text[0], "_:"));
}

bool is_name_without_colon(std::string_view text) {
  return is_xml_name(text) && text.find(':') == std::string_view::npos;
}

bool is_qualified_name(std::string_view text) {
  return std::ranges::count(text, ':') <= 1 && text::all_parts(text, ':', is_name_without_colon);
}

}  // namespace yamlx::values
