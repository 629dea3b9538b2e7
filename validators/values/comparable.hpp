#pragma once

#include <compare>
#include <cstdint>
#include <string_view>
#include <variant>

#include "validators/values/datatype.hpp"
#include "validators/values/number.hpp"

namespace yamlx::values {

/// The value of a literal, ordered as SPARQL's "<" does it, and for dates and durations as XML Schema does.
/// It is a view of the literal's text.
class Comparable {
 public:
  Comparable() = default;

  /// `datatype` is the term's own. What is no well-formed literal of an ordered type has no order to
  /// anything.
  Comparable(const RdfNode& term, const Datatype& datatype);

  /// A number in any of Turtle's forms, taken as a decimal.
  static Comparable of_exact(std::string_view numeral);

  friend std::partial_ordering compare(const Comparable& left, const Comparable& right);

 private:
  struct Numeric {
    Datatype::Family family;
    std::string_view text;
    std::optional<Number> exact;  ///< unless it is a float or a double
  };

  struct Instant {
    xsd::Fields fields;
    std::int64_t second;  ///< in UTC, if it has a zone
    std::string_view fraction;
    bool has_zone;
  };

  static std::partial_ordering order(const Numeric& left, const Numeric& right);
  static std::partial_ordering order(const Instant& left, const Instant& right);
  static std::partial_ordering order(const xsd::Duration& left, const xsd::Duration& right);

  std::variant<std::monostate, bool, std::string_view, Numeric, Instant, xsd::Duration> value_;
};

std::partial_ordering compare(const Comparable& left, const Comparable& right);

}  // namespace yamlx::values
