// Defaults, conversions and numbers.

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "expression/function.hpp"
#include "expression/functions/unicode.hpp"
#include "expression/operators.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations::expression {
namespace {

Datum default_filter(Invocation& call) {
  if (!call.input.is<Undefined>() && (!call.flag(1) || call.work.is_truthy(call.input))) return call.input;
  return call.find(0) != nullptr ? *call.find(0) : Text();
}

Datum mandatory_filter(Invocation& call) {
  if (call.input.is<Undefined>() && call.option(0) != nullptr) call.work.refuse(std::string(call.text(0)));
  call.work.require_defined(call.input);
  return call.input;
}

Datum ternary_filter(Invocation& call) {
  const Datum* const for_null = call.find(2);
  if (call.input.is<Null>() && for_null != nullptr && !for_null->is<Null>()) return *for_null;
  return *call.find(call.work.is_truthy(call.input) ? 0 : 1);
}

Datum bool_filter(Invocation& call) {
  if (call.input.is<Null>()) return call.input;
  if (!call.input.is<Text>()) return call.input.is_number() && call.input.real() == 1;
  const std::string word = lower_case(call.input_text());
  return word == "yes" || word == "on" || word == "1" || word == "true";
}

/// As Python's `int` and `float` take it: in small letters, and without white space, underscores and a plus
/// sign.
std::string plain_numeral(std::string_view text) {
  std::string numeral = lower_case(stripped(text));
  const auto is_digit_at = [&numeral](std::size_t at) {
    return at < numeral.size() && hex_value(numeral[at]) >= 0;
  };
  std::string result;
  for (std::size_t at = 0; at < numeral.size(); ++at) {
    const bool is_dropped = numeral[at] == '_' ? is_digit_at(at - 1) && is_digit_at(at + 1)
                                               : at == 0 && numeral[at] == '+' && !numeral.starts_with("+-");
    if (!is_dropped) result += numeral[at];
  }
  return result;
}

std::int64_t truncated(const Workspace& work, double number) {
  if (!(std::fabs(number) < 0x1p63)) refuse_overflow(work);
  return static_cast<std::int64_t>(number);
}

Datum int_filter(Invocation& call) {
  if (call.input.is_whole()) return call.input.whole();
  std::optional<double> real = call.input.is<double>() ? std::optional(call.input.real()) : std::nullopt;
  if (call.input.is<Text>()) {
    const std::int64_t base = call.whole(1, 10);
    if (base < 2 || base > 36) call.refuse("a base from 2 to 36", base);
    std::string numeral = plain_numeral(call.input_text());
    const std::size_t sign = numeral.starts_with('-') ? 1 : 0;
    for (const auto& [prefix, its_base] : {std::pair("0x", 16), {"0o", 8}, {"0b", 2}}) {
      if (base == its_base && numeral.substr(sign, 2) == prefix) numeral.erase(sign, 2);
    }
    std::int64_t whole = 0;
    const auto [end, error] =
        std::from_chars(numeral.data(), numeral.data() + numeral.size(), whole, static_cast<int>(base));
    const bool is_all = !numeral.empty() && end == numeral.data() + numeral.size();
    if (is_all && error != std::errc()) refuse_overflow(call.work);
    if (is_all) return whole;
    real = parse_float(plain_numeral(call.input_text()));
  }
  if (real && !std::isnan(*real)) return truncated(call.work, *real);
  return call.find(0) != nullptr ? *call.find(0) : std::int64_t{0};
}

Datum float_filter(Invocation& call) {
  if (call.input.is_number()) return call.input.real();
  const std::optional<double> real =
      call.input.is<Text>() ? parse_float(plain_numeral(call.input_text())) : std::nullopt;
  if (real) return *real;
  return call.find(0) != nullptr ? *call.find(0) : 0.0;
}

Datum abs_filter(Invocation& call) {
  if (!call.input.is_number()) call.refuse("a number", call.input);
  if (call.input.is<double>()) return std::fabs(call.input.real());
  return calculate(call.work, Operator::Multiply, call.input, std::int64_t{call.input.whole() < 0 ? -1 : 1});
}

// As in Python, a half goes to the even neighbour, and it is the exact value of a float that counts.
Datum round_filter(Invocation& call) {
  if (!call.input.is_number()) call.refuse("a number", call.input);
  const std::int64_t digits = std::clamp<std::int64_t>(call.whole(0, 0), -300, 300);
  const double number = call.input.real();
  const double scale = std::pow(10.0, static_cast<double>(digits));
  if (const std::size_t method = call.one_of(1, {"common", "ceil", "floor"}); method > 0)
    return (method == 1 ? std::ceil(number * scale) : std::floor(number * scale)) / scale + 0.0;
  if (digits >= 0)
    return call.input.is_whole() ? Datum(call.input.whole())
                                 : *parse_float(fmt::format("{:.{}f}", number, digits));
  const double unit = std::pow(10.0, static_cast<double>(-digits));
  const double rounded = std::nearbyint(number / unit) * unit;
  return call.input.is_whole() ? Datum(truncated(call.work, rounded)) : rounded;
}

Datum range_function(Invocation& call) {
  const bool has_start = call.find(1) != nullptr;
  const std::int64_t step = call.whole(2, 1);
  if (step == 0) call.refuse("a step other than 0", step);
  const Range range = range_of(has_start ? call.whole(0, 0) : 0, call.whole(has_start ? 1 : 0, 0), step);
  if (range.size > INT64_MAX) refuse_overflow(call.work);
  return range;
}

}  // namespace

std::span<const Function> basic_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "default d", default_filter, {"default_value", "boolean"}, 0, false, true},
      {Filter, "mandatory", mandatory_filter, {"msg"}, 0, false, true},
      {Filter, "ternary", ternary_filter, {"true_val", "false_val", "none_val"}, 2, false, true},
      {Filter, "bool", bool_filter},
      {Filter, "int", int_filter, {"default", "base"}},
      {Filter, "float", float_filter, {"default"}},
      {Filter, "string", [](Invocation& call) -> Datum { return Text{text_of(call.work, call.input)}; }},
      {Filter, "abs", abs_filter},
      {Filter, "round", round_filter, {"precision", "method"}},
      {Global, "range", range_function, {"start", "stop", "step"}, 1},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
