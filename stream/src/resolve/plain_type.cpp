// The types of plain scalars: YAML 1.2.2's core schema (section 10.3), and 1.1's as PyYAML reads them.

#include <algorithm>
#include <initializer_list>

#include "yaml/characters.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx {
namespace {

using yaml::CharacterSet;

constexpr CharacterSet may_start_non_string{"0123456789+-.~nNtTfFyYoO"};
constexpr CharacterSet decimal_digit{"0123456789"};
constexpr CharacterSet octal_digit{"01234567"};
constexpr CharacterSet hex_digit{"0123456789abcdefABCDEF"};
constexpr CharacterSet sign{"+-"};
constexpr CharacterSet exponent_mark{"eE"};

// YAML 1.1 lets "_" group digits.
constexpr CharacterSet grouped_binary{"01_"};
constexpr CharacterSet grouped_octal{"01234567_"};
constexpr CharacterSet grouped_decimal{"0123456789_"};
constexpr CharacterSet grouped_hex{"0123456789abcdefABCDEF_"};

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, text) != words.end();
}

std::size_t skip_all(std::string_view& text, const CharacterSet& set) {
  std::size_t size = 0;
  while (size < text.size() && set(text[size])) ++size;
  text.remove_prefix(size);
  return size;
}

bool skip_one(std::string_view& text, const CharacterSet& set) {
  if (text.empty() || !set(text.front())) return false;
  text.remove_prefix(1);
  return true;
}

bool skip(std::string_view& text, char byte) {
  if (!text.starts_with(byte)) return false;
  text.remove_prefix(1);
  return true;
}

bool is_prefixed(std::string_view text, std::string_view prefix, const CharacterSet& digits) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return skip_all(text, digits) > 0 && text.empty();
}

bool is_special_float(std::string_view text) {
  if (is_one_of(text, {".nan", ".NaN", ".NAN"})) return true;
  skip_one(text, sign);
  return is_one_of(text, {".inf", ".Inf", ".INF"});
}

ScalarType core_number_type(const std::string_view text) {
  std::string_view rest = text;
  skip_one(rest, sign);
  std::size_t digits = skip_all(rest, decimal_digit);
  if (digits > 0 && rest.empty()) return ScalarType::Integer;
  if (skip(rest, '.')) digits += skip_all(rest, decimal_digit);
  if (digits == 0) return is_special_float(text) ? ScalarType::Float : ScalarType::String;
  if (skip_one(rest, exponent_mark)) {
    skip_one(rest, sign);
    if (skip_all(rest, decimal_digit) == 0) return ScalarType::String;
  }
  if (rest.empty()) return ScalarType::Float;
  return is_prefixed(text, "0x", hex_digit) || is_prefixed(text, "0o", octal_digit) ? ScalarType::Integer
                                                                                    : ScalarType::String;
}

/// The ":30:00" of 1:30:00. False if a part is no number below 60.
bool skip_sexagesimal_parts(std::string_view& text) {
  while (skip(text, ':')) {
    const bool starts_low = !text.empty() && text.front() <= '5';
    const std::size_t digits = skip_all(text, decimal_digit);
    if (digits != 1 && (digits != 2 || !starts_low)) return false;
  }
  return true;
}

ScalarType legacy_number_type(std::string_view text) {
  if (is_special_float(text)) return ScalarType::Float;
  const bool has_sign = skip_one(text, sign);
  if (text == "0" || is_prefixed(text, "0b", grouped_binary) || is_prefixed(text, "0x", grouped_hex)) {
    return ScalarType::Integer;
  }
  if (is_prefixed(text, "0", grouped_octal)) return ScalarType::OctalInteger;
  const bool starts_with_zero = text.starts_with('0');
  const bool has_whole_part = skip_one(text, decimal_digit);
  if (!has_whole_part && (has_sign || text.size() < 2 || text[0] != '.' || !is_digit(text[1]))) {
    return ScalarType::String;
  }
  skip_all(text, grouped_decimal);
  const bool is_sexagesimal = text.starts_with(':');
  if (!skip_sexagesimal_parts(text)) return ScalarType::String;
  if (text.empty()) return starts_with_zero ? ScalarType::String : ScalarType::Integer;
  if (!skip(text, '.')) return ScalarType::String;
  skip_all(text, grouped_decimal);
  if (!is_sexagesimal && skip_one(text, exponent_mark) &&
      (!skip_one(text, sign) || skip_all(text, decimal_digit) == 0)) {
    return ScalarType::String;
  }
  return text.empty() ? ScalarType::Float : ScalarType::String;
}

ScalarType word_type(std::string_view text, YamlVersion version) {
  if (text.size() > std::string_view("false").size()) return ScalarType::String;
  if (is_one_of(text, {"true", "false", "True", "False", "TRUE", "FALSE"})) return ScalarType::Boolean;
  if (is_one_of(text, {"~", "null", "Null", "NULL"})) return ScalarType::Null;
  const bool is_legacy_boolean =
      version == YamlVersion::V1_1 &&
      is_one_of(text, {"yes", "no", "Yes", "No", "YES", "NO", "on", "off", "On", "Off", "ON", "OFF"});
  return is_legacy_boolean ? ScalarType::Boolean : ScalarType::String;
}

// Apart, so that the test before it is inlined.
[[gnu::noinline]] ScalarType word_or_number_type(std::string_view text, YamlVersion version) {
  if (text.front() > '9') return word_type(text, version);
  return version == YamlVersion::V1_2 ? core_number_type(text) : legacy_number_type(text);
}

}  // namespace

ScalarType plain_type(std::string_view text, YamlVersion version) {
  if (text.empty()) return ScalarType::Null;
  return may_start_non_string(text.front()) ? word_or_number_type(text, version) : ScalarType::String;
}

}  // namespace yamlx
