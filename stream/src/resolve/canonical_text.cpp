// Numbers are rewritten digit by digit and never pass through a machine type, so none loses precision.

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx {
namespace {

/// Changing a number's base takes quadratic time.
constexpr std::size_t max_converted_size = 4096;

/// Sets `reversed`, decimal digits from the last to the first, to `reversed` * `factor` + `addend`.
void multiply_add(std::string& reversed, int factor, int addend) {
  for (char& digit : reversed) {
    addend += (digit - '0') * factor;
    digit = static_cast<char>('0' + addend % 10);
    addend /= 10;
  }
  for (; addend > 0; addend /= 10) reversed += static_cast<char>('0' + addend % 10);
}

/// Of digits in `base`, followed by any number of sexagesimal parts such as ":30".
std::string to_decimal(std::string_view digits, int base) {
  std::string reversed = "0";
  const std::size_t colon = std::min(digits.find(':'), digits.size());
  for (const char digit : digits.substr(0, colon)) multiply_add(reversed, base, hex_value(digit));
  for (std::size_t index = colon; index < digits.size();) {
    int part = 0;
    for (++index; index < digits.size() && digits[index] != ':'; ++index) {
      part = part * 10 + (digits[index] - '0');
    }
    multiply_add(reversed, 60, part);
  }
  return {reversed.rbegin(), reversed.rend()};
}

int take_base(std::string_view& digits, ScalarType type) {
  if (type == ScalarType::OctalInteger) return 8;
  for (const auto& [prefix, base] : {std::pair{"0x", 16}, {"0o", 8}, {"0b", 2}}) {
    if (digits.starts_with(prefix)) {
      digits.remove_prefix(2);
      return base;
    }
  }
  return 10;
}

/// Whether JSON reads the number as it is, and as the same type.
bool is_canonical(std::string_view text, ScalarType type) {
  if (text.starts_with('-')) text.remove_prefix(1);
  if (text.empty() || !is_digit(text.front()) || !is_digit(text.back())) return false;
  if (text.size() > 1 && text[0] == '0' && text[1] != '.') return false;
  bool has_point = false;
  for (const char byte : text) {
    if (byte == '.') {
      has_point = true;
    } else if (!is_digit(byte)) {
      return false;
    }
  }
  return has_point == (type == ScalarType::Float);
}

std::string rewrite_number(const Event& scalar) {
  std::string written(scalar.text);
  std::erase(written, '_');
  std::string_view rest = written;
  std::string result = rest.starts_with('-') ? "-" : "";
  if (rest.starts_with('-') || rest.starts_with('+')) rest.remove_prefix(1);
  if (rest.starts_with(".i") || rest.starts_with(".I")) return result + "INF";
  if (rest.starts_with(".n") || rest.starts_with(".N")) return "NaN";

  const int base = take_base(rest, scalar.type);
  std::string_view whole = base == 10 ? rest.substr(0, rest.find_first_of(".eE")) : rest;
  rest.remove_prefix(whole.size());
  if (base == 10 && whole.find(':') == std::string_view::npos) {
    whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
    result += whole.empty() ? "0" : whole;
  } else if (whole.size() <= max_converted_size) {
    result += to_decimal(whole, base);
  } else {
    throw InputError(
        codes::limit, scalar.position,
        fmt::format("a number that is not decimal can have at most {} digits", max_converted_size));
  }
  if (scalar.type != ScalarType::Float) return result;

  const std::string_view fraction = rest.substr(0, rest.find_first_of("eE"));
  if (fraction.size() > 1) {
    result += fraction;
  } else if (!fraction.empty() || rest.empty()) {
    result += ".0";
  }
  return result.append(rest.substr(fraction.size()));
}

bool is_true(std::string_view word) {
  return word.find_first_of("tTyY") == 0 || word == "on" || word == "On" || word == "ON";
}

}  // namespace

std::string_view canonical_text(const Event& scalar, std::string& buffer) {
  if (scalar.type == ScalarType::Null) return "null";
  if (scalar.type == ScalarType::Boolean) return is_true(scalar.text) ? "true" : "false";
  if (!is_number(scalar.type) || is_canonical(scalar.text, scalar.type)) return scalar.text;
  buffer = rewrite_number(scalar);
  return buffer;
}

}  // namespace yamlx
