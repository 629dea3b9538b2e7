#include "expression/spelling.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "expander.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

/// What stands between "%" and the letter of a conversion.
struct Conversion {
  std::string_view flags;
  std::size_t width = 0;
  std::optional<std::size_t> precision{};
  char letter = '\0';

  [[nodiscard]] bool has(char flag) const { return flags.find(flag) != std::string_view::npos; }
};

Conversion take_conversion(Workspace& work, std::string_view& rest) {
  const auto take_count = [&] {
    const std::string_view digits = take_digits(rest);
    std::size_t count = digits.empty() ? 0 : SIZE_MAX;
    std::from_chars(digits.begin(), digits.end(), count);
    if (count > work.limits().max_scalar_size()) work.limits().refuse_scalar_size(work.position());
    return count;
  };
  Conversion conversion{rest.substr(0, rest.find_first_not_of("-+ #0"))};
  rest.remove_prefix(conversion.flags.size());
  conversion.width = take_count();
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    conversion.precision = take_count();
  }
  if (rest.empty() || std::string_view("sdiuxXoeEfFgG%").find(rest[0]) == std::string_view::npos)
    work.refuse(R"(expected one of the letters s, d, x, o, f, e and g after "%" in the format)");
  conversion.letter = rest[0];
  rest.remove_prefix(1);
  return conversion;
}

/// Without its sign. `prefix` gets such as "0x".
std::string magnitude_of(Workspace& work, const Conversion& conversion, const Datum& number,
                         std::string& prefix) {
  const char letter = conversion.letter;
  if (std::string_view("efg").find(lower_case(letter)) != std::string_view::npos) {
    const std::string format = fmt::format("{{:{}.{{}}{}}}", conversion.has('#') ? "#" : "", letter);
    return fmt::format(fmt::runtime(format), std::fabs(number.real()), conversion.precision.value_or(6));
  }
  const bool is_decimal = lower_case(letter) != 'x' && letter != 'o';
  if (!number.is_whole() && !(is_decimal && std::isfinite(number.real())))
    work.refuse_type("an integer", number);
  std::string digits = fmt::format("{:.0f}", std::trunc(std::fabs(number.real())));
  if (number.is_whole()) {
    const auto bits = static_cast<std::uint64_t>(number.whole());
    digits = fmt::format(fmt::runtime(fmt::format("{{:{}}}", is_decimal ? 'd' : letter)),
                         number.whole() < 0 ? 0 - bits : bits);
  }
  if (!is_decimal && conversion.has('#')) prefix += {'0', letter};
  return std::string(
             conversion.precision.value_or(0) - std::min(conversion.precision.value_or(0), digits.size()),
             '0') +
         digits;
}

void convert(Workspace& work, const Conversion& conversion, const Datum& value, TextDraft& result) {
  std::string prefix;
  std::string body;
  if (conversion.letter == 's') {
    const std::string_view text = text_of(work, value);
    body = text.substr(0, size_of_characters(text, conversion.precision.value_or(SIZE_MAX)));
  } else {
    if (!value.is_number()) work.refuse_type(fmt::format("a number for %{}", conversion.letter), value);
    const bool is_negative = conversion.letter == 'd' || conversion.letter == 'i'
                                 ? value.real() <= -1
                                 : std::signbit(value.real());
    for (const char sign : {' ', '+'}) prefix = conversion.has(sign) ? std::string(1, sign) : prefix;
    if (is_negative) prefix = "-";
    body = magnitude_of(work, conversion, value, prefix);
  }
  const std::size_t padding =
      conversion.width - std::min(conversion.width, prefix.size() + count_characters(body));
  const bool has_zeros = conversion.has('0') && !conversion.has('-') && conversion.letter != 's';
  result.repeat(" ", has_zeros || conversion.has('-') ? 0 : padding);
  result += prefix;
  result.repeat("0", has_zeros ? padding : 0);
  result += body;
  result.repeat(" ", conversion.has('-') ? padding : 0);
}

}  // namespace

std::optional<double> parse_float(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (end != text.end() || text.empty()) return std::nullopt;
  if (error == std::errc()) return number;
  const bool is_tiny = lower_case(text).find("e-") != std::string::npos;
  return std::copysign(is_tiny ? 0.0 : HUGE_VAL, text.starts_with('-') ? -1 : 1);
}

std::optional<Datum> datum_of(const Event& scalar) {
  if (scalar.type == ScalarType::String) return Text{scalar.text};
  if (scalar.type == ScalarType::Null) return Null();
  std::string buffer;
  const std::string_view text = canonical_text(scalar, buffer);
  if (scalar.type == ScalarType::Boolean) return text == "true";
  if (scalar.type == ScalarType::Float) return *parse_float(text);
  std::int64_t whole = 0;
  return std::from_chars(text.begin(), text.end(), whole).ec == std::errc() ? std::optional<Datum>(whole)
                                                                            : std::nullopt;
}

std::string_view text_of(Workspace& work, const Datum& datum) {
  if (const Text* const text = datum.get_if<Text>()) {
    if (text->has(Remark::Kind::Tag))
      work.expander().losses().note_tag_in_expression(text->remark->tag, work.position());
    return text->view;
  }
  if (datum.is<bool>()) return datum.get<bool>() ? "true" : "false";
  if (datum.is<double>()) {
    work.note_as_text(datum.get<double>());
    return work.text(python_float(datum.get<double>())).get<Text>().view;
  }
  if (datum.is<Undefined>() && datum.get<Undefined>().absence->kind == Absence::Kind::NoElse) return "";
  if (!datum.is_whole()) work.refuse_type("a string, a number or a boolean as text", datum);
  const fmt::format_int digits(datum.whole());
  return work.text({digits.data(), digits.size()}).get<Text>().view;
}

std::string python_float(double number) {
  if (std::isnan(number)) return "nan";
  const std::string text = fmt::format("{}", number);
  return text.find_first_of(".ei") == std::string::npos ? text + ".0" : text;
}

std::string yaml_float(double number) {
  std::string text = python_float(number);
  if (!std::isfinite(number)) return text.insert(text.find_first_of("in"), ".");
  return text.find('.') == std::string::npos ? text.insert(text.find('e'), ".0") : text;
}

std::string describe(const Datum& datum) {
  if (datum.is<Text>()) return "the string " + in_quotes(datum.get<Text>().view);
  if (datum.is<bool>()) return fmt::format("the boolean {}", datum.get<bool>());
  if (datum.is<double>()) return "the number " + python_float(datum.get<double>());
  if (datum.is_whole()) return fmt::format("the number {}", datum.whole());
  if (datum.is_list()) return "a sequence";
  if (datum.is_dict()) return "a mapping";
  return datum.is<Null>() ? "null" : "an undefined value";
}

Datum formatted(Workspace& work, std::string_view format, const Datum& values) {
  std::span<const Datum> rest = values.is_list() ? work.items_of(values) : std::span(&values, 1);
  TextDraft result(work);
  for (std::size_t percent = format.find('%'); percent != std::string_view::npos;
       percent = format.find('%')) {
    result += format.substr(0, percent);
    format.remove_prefix(percent + 1);
    std::optional<Datum> value;
    if (const std::size_t close = format.find(')');
        format.starts_with('(') && close != std::string_view::npos) {
      value = work.child(values, Text{format.substr(1, close - 1)});
      format.remove_prefix(close + 1);
    }
    const Conversion conversion = take_conversion(work, format);
    if (conversion.letter == '%') {
      result += "%";
      continue;
    }
    if (!value && rest.empty()) work.refuse("the format has more places than there are values");
    if (!value) value = std::exchange(rest, rest.subspan(1)).front();
    convert(work, conversion, *value, result);
  }
  if (!rest.empty() && !values.is_dict()) work.refuse("the format has fewer places than there are values");
  return (result += format).finish();
}

}  // namespace yamlx::annotations::expression
