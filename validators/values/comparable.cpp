#include "validators/values/comparable.hpp"

#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <limits>

namespace yamlx::values {
namespace {

constexpr std::int64_t seconds_per_day = std::int64_t{24} * 60 * 60;
constexpr std::int64_t farthest_year = 10'000'000'000;

/// The text must be a number of XML Schema.
template <typename Floating>
Floating rounded(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Floating value = 0;
  if (std::from_chars(text.begin(), text.end(), value).ec == std::errc()) return value;
  const std::optional<Number> exact = Number::parse(text);
  const Floating infinity = std::numeric_limits<Floating>::infinity();
  if (exact > Number::parse("1")) return infinity;
  return exact < Number::parse("-1") ? -infinity : 0;
}

/// The calendar repeats every 400 years, which keeps the year within the range of `std::chrono`.
std::int64_t first_second_of(std::int64_t year, std::int64_t months_after_january) {
  constexpr std::int64_t months_per_cycle = std::int64_t{400} * 12;
  constexpr std::int64_t days_per_cycle = 146'097;
  const std::int64_t months = year * 12 + months_after_january;
  const std::chrono::sys_days day =
      (std::chrono::year(0) / std::chrono::January + std::chrono::months(months % months_per_cycle)) / 1;
  return (months / months_per_cycle * days_per_cycle + day.time_since_epoch().count()) * seconds_per_day;
}

std::optional<std::int64_t> second_of(const xsd::Moment& moment, xsd::Fields fields) {
  std::int64_t year = farthest_year;
  std::from_chars(moment.year.begin(), moment.year.end(), year);
  if (year >= farthest_year || year <= -farthest_year) return std::nullopt;
  const std::int64_t in_day = fields.day ? moment.second_of_day : moment.second_of_day % seconds_per_day;
  return first_second_of(year, moment.month - 1) + (moment.day - 1) * seconds_per_day + in_day -
         std::int64_t{moment.zone.value_or(0)} * 60;
}

}  // namespace

Comparable::Comparable(const RdfNode& term, const Datatype& datatype) {
  if (term.kind != NodeKind::Literal || !term.language.empty() || !datatype.is_well_formed(term.text)) return;
  if (term.datatype.empty()) {
    value_ = term.text;
  } else if (datatype.is_numeric()) {
    value_ =
        Numeric{datatype.family(), term.text, datatype.is_exact() ? Number::parse(term.text) : std::nullopt};
  } else if (datatype.family() == Datatype::Family::Boolean) {
    value_ = term.text == "true" || term.text == "1";
  } else if (datatype.family() == Datatype::Family::Duration) {
    value_ = xsd::duration_of(term.text).value();
  } else if (datatype.family() == Datatype::Family::Moment) {
    const xsd::Moment moment = xsd::moment_of(term.text, datatype.fields()).value();
    const std::string_view fraction = moment.fraction.substr(0, moment.fraction.find_last_not_of('0') + 1);
    if (const std::optional<std::int64_t> second = second_of(moment, datatype.fields()))
      value_ = Instant{datatype.fields(), *second, fraction, moment.zone.has_value()};
  }
}

Comparable Comparable::of_exact(std::string_view numeral) {
  Comparable number;
  number.value_ = Numeric{Datatype::Family::Decimal, numeral, Number::parse(numeral)};
  return number;
}

// As XPath promotes them: to a double if one is, else to a float if one is.
std::partial_ordering Comparable::order(const Numeric& left, const Numeric& right) {
  if (left.exact && right.exact) return *left.exact <=> *right.exact;
  const bool has_float = left.family == Datatype::Family::Float || right.family == Datatype::Family::Float;
  const auto promoted = [has_float](const Numeric& number) -> double {
    const bool is_double = number.family == Datatype::Family::Double || !has_float;
    return is_double ? rounded<double>(number.text) : rounded<float>(number.text);
  };
  return promoted(left) <=> promoted(right);
}

// A moment without a zone is before or after one with a zone only if that holds in every zone.
std::partial_ordering Comparable::order(const Instant& left, const Instant& right) {
  constexpr std::int64_t farthest_zone = std::int64_t{14} * 60 * 60;
  if (left.fields != right.fields) return std::partial_ordering::unordered;
  const auto shifted = [&](std::int64_t shift) {
    return std::pair(left.second + shift, left.fraction) <=> std::pair(right.second, right.fraction);
  };
  if (left.has_zone == right.has_zone) return shifted(0);
  return shifted(farthest_zone) == shifted(-farthest_zone) ? shifted(0) : std::partial_ordering::unordered;
}

// Months differ in length, so the order must be the same from each of the four months that XML Schema names.
std::partial_ordering Comparable::order(const xsd::Duration& left, const xsd::Duration& right) {
  if (left.months == right.months) return left.seconds <=> right.seconds;
  if (std::max(std::abs(left.months), std::abs(right.months)) >= farthest_year)
    return std::partial_ordering::unordered;
  const auto order_from = [&](std::int64_t year, std::int64_t month) {
    const auto end_of = [&](const xsd::Duration& duration) {
      return static_cast<double>(
                 first_second_of(year, month - 1 + static_cast<std::int64_t>(duration.months))) +
             duration.seconds;
    };
    return end_of(left) <=> end_of(right);
  };
  const std::partial_ordering first = order_from(1696, 9);
  const bool is_certain =
      order_from(1697, 2) == first && order_from(1903, 3) == first && order_from(1903, 7) == first;
  return is_certain ? first : std::partial_ordering::unordered;
}

std::partial_ordering compare(const Comparable& left, const Comparable& right) {
  return std::visit(
      [&right]<typename Value>(const Value& own) -> std::partial_ordering {
        const Value* const other = std::get_if<Value>(&right.value_);
        if (other == nullptr || std::is_same_v<Value, std::monostate>)
          return std::partial_ordering::unordered;
        if constexpr (std::three_way_comparable<Value>) {
          return own <=> *other;
        } else {
          return Comparable::order(own, *other);
        }
      },
      left.value_);
}

}  // namespace yamlx::values
