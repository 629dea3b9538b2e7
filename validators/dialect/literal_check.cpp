#include "validators/dialect/literal_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "validators/dialect/dialect.hpp"
#include "yamlx/stream/lexical_forms.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::validators {
namespace {

using aml::LiteralRange;
using values::Number;

using LexicalCheck = bool (*)(std::string_view);

/// Null where YAML's typing has already seen to the lexical form.
LexicalCheck lexical_check(LiteralRange range) {
  switch (range) {
    case LiteralRange::Long: return xsd::is_long;
    case LiteralRange::Decimal: return xsd::is_decimal;
    case LiteralRange::Date: return xsd::is_date;
    case LiteralRange::DateTime: return xsd::is_date_time;
    case LiteralRange::Time: return xsd::is_time;
    case LiteralRange::Duration: return xsd::is_duration;
    default: return nullptr;
  }
}

ScalarType scalar_type(const Triple& literal) {
  switch (aml::range_of(literal.object)) {
    case LiteralRange::Boolean: return ScalarType::Boolean;
    case LiteralRange::Integer:
    case LiteralRange::Long:
    case LiteralRange::Float:
    case LiteralRange::Double:
    case LiteralRange::Decimal:
    case LiteralRange::Number: return ScalarType::Float;
    default: return ScalarType::String;
  }
}

std::string expected_but_found(std::string_view expected, const Triple& literal) {
  return fmt::format("expected {}, found {}", expected,
                     describe(Event{.text = literal.text, .type = scalar_type(literal)}));
}

}  // namespace

LiteralCheck::LiteralCheck(const aml::PropertyMapping& property, const Limits& limits) : property_(property) {
  if (property.pattern) {
    pattern_.emplace(property.pattern->text, property.pattern->position, limits);
  }
  if (property.minimum) minimum_ = Number::parse(property.minimum->value);
  if (property.maximum) maximum_ = Number::parse(property.maximum->value);
  if (property.enumeration) {
    for (const aml::Facet& member : *property.enumeration) {
      member_texts_.emplace_back(member.value);
      if (const std::optional<Number> number = Number::parse(member.value)) {
        member_numbers_.push_back(*number);
      }
    }
    std::ranges::sort(member_texts_);
    std::ranges::sort(member_numbers_);
  } else if (!pattern_ && !minimum_ && !maximum_ && lexical_check(property.literal_range) == nullptr) {
    unchecked_datatype_ = aml::datatype_of(property.literal_range);
  }
}

void LiteralCheck::check(const Triple& literal, std::vector<Violation>& violations) {
  if (!has_range_type(literal)) {
    return violations.push_back({codes::wrong_type, expected_but_found(describe_range(property_), literal)});
  }
  if (minimum_ || maximum_) check_bounds(literal, violations);
  if (pattern_) check_pattern(literal, violations);
  if (property_.enumeration && !is_member(literal)) violations.push_back(not_a_member(literal));
}

bool LiteralCheck::has_range_type(const Triple& literal) const {
  if (property_.literal_range == LiteralRange::Any) return true;
  const LexicalCheck is_well_formed = lexical_check(property_.literal_range);
  return aml::range_of(literal.object) == property_.literal_range &&
         (is_well_formed == nullptr || is_well_formed(literal.text));
}

// What is no number is within no bounds.
void LiteralCheck::check_bounds(const Triple& literal, std::vector<Violation>& violations) const {
  const std::optional<Number> number = Number::parse(literal.text);
  if (minimum_ && (!number || *number < *minimum_)) {
    violations.push_back(
        {codes::minimum, expected_but_found("at least " + property_.minimum->text, literal)});
  } else if (maximum_ && (!number || *number > *maximum_)) {
    violations.push_back({codes::maximum, expected_but_found("at most " + property_.maximum->text, literal)});
  }
}

void LiteralCheck::check_pattern(const Triple& literal, std::vector<Violation>& violations) {
  const values::Pattern::Result result = pattern_->search(literal.text);
  if (result == values::Pattern::Result::Found) return;
  const std::string pattern = "/" + printable(property_.pattern->text) + "/";
  if (result == values::Pattern::Result::NotFound) {
    return violations.push_back({codes::pattern, expected_but_found("a match of " + pattern, literal)});
  }
  violations.push_back({codes::limit, pattern_->complaint_about_cost(literal.text)});
}

bool LiteralCheck::is_member(const Triple& literal) const {
  if (std::ranges::binary_search(member_texts_, literal.text)) return true;
  const std::optional<Number> number =
      scalar_type(literal) == ScalarType::Float ? Number::parse(literal.text) : std::nullopt;
  return number && std::ranges::binary_search(member_numbers_, *number);
}

Violation LiteralCheck::not_a_member(const Triple& literal) const {
  SpellingGuess guess(literal.text);
  std::vector<std::string_view> members;
  for (const aml::Facet& member : *property_.enumeration) {
    if (scalar_type(literal) == ScalarType::String) guess.consider(member.text);
    members.emplace_back(member.text);
  }
  return {codes::enumeration, expected_but_found("one of " + listed(members), literal) + guess.hint()};
}

}  // namespace yamlx::validators
