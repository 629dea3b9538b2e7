#include "validators/dialect/literal_check.hpp"

#include <fmt/core.h>

#include "validators/dialect/codes.hpp"
#include "yamlx/stream/lexical_forms.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::dialect {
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

/// Boolean, Float for all numbers, or String, which dates are too.
ScalarType scalar_type(LiteralRange datatype) {
  switch (datatype) {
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

ScalarType scalar_type(const Triple& literal) {
  return scalar_type(aml::range_of(literal.object));
}

std::string expected_but_found(std::string_view expected, const Triple& literal) {
  return fmt::format("expected {}, found {}", expected,
                     describe(Event{.text = literal.text, .type = scalar_type(literal)}));
}

/// Under `any`, a string that looks like another type is shown in quotes.
std::string list_members(const aml::PropertyMapping& property) {
  std::vector<std::string> texts;
  for (const aml::Facet& member : *property.enumeration) {
    const bool needs_quotes = property.literal_range == LiteralRange::Any &&
                              member.datatype == LiteralRange::String &&
                              plain_type(member.text, YamlVersion::V1_2) != ScalarType::String;
    texts.push_back(needs_quotes ? double_quoted(member.text) : member.text);
  }
  return listed(std::vector<std::string_view>(texts.begin(), texts.end()));
}

}  // namespace

LiteralCheck::LiteralCheck(const aml::PropertyMapping& property, const Pattern* pattern)
    : property_(property), pattern_(pattern) {
  if (property.minimum) bounds_.min = Number::parse(property.minimum->value);
  if (property.maximum) bounds_.max = Number::parse(property.maximum->value);
  if (property.enumeration) {
    std::vector<std::string_view> texts;
    std::vector<std::string_view> numbers;
    for (const aml::Facet& member : *property.enumeration) {
      texts.emplace_back(member.value);
      if (may_equal(member, ScalarType::Float)) numbers.emplace_back(member.value);
    }
    members_ = values::Enumeration(texts);
    numbers_ = values::Enumeration(numbers);
    listed_members_ = list_members(property);
  } else if (pattern_ == nullptr && bounds_.is_open() && lexical_check(property.literal_range) == nullptr) {
    unchecked_datatype_ = aml::datatype_of(property.literal_range);
  }
}

void LiteralCheck::check(const Triple& literal, PatternMatcher& matcher,
                         std::vector<Violation>& violations) const {
  if (!has_range_type(literal)) {
    return violations.push_back({codes::wrong_type, expected_but_found(describe_range(property_), literal)});
  }
  if (!bounds_.is_open()) check_bounds(literal, violations);
  if (pattern_ != nullptr) check_pattern(literal, matcher, violations);
  if (property_.enumeration && !is_member(literal))
    violations.push_back({codes::enumeration, expected_but_found("one of " + listed_members_, literal)});
}

bool LiteralCheck::has_range_type(const Triple& literal) const {
  if (property_.literal_range == LiteralRange::Any) return true;
  const LexicalCheck is_well_formed = lexical_check(property_.literal_range);
  return aml::range_of(literal.object) == property_.literal_range &&
         (is_well_formed == nullptr || is_well_formed(literal.text));
}

void LiteralCheck::check_bounds(const Triple& literal, std::vector<Violation>& violations) const {
  const std::optional<Code> code = bounds_.violation_by(Number::parse(literal.text));
  if (!code) return;
  const std::string expected =
      code == codes::minimum ? "at least " + property_.minimum->text : "at most " + property_.maximum->text;
  violations.push_back({*code, expected_but_found(expected, literal)});
}

void LiteralCheck::check_pattern(const Triple& literal, PatternMatcher& matcher,
                                 std::vector<Violation>& violations) const {
  const PatternMatcher::Result result = matcher.search(*pattern_, literal.text);
  if (result == PatternMatcher::Result::Found) return;
  const std::string pattern = "/" + printable(property_.pattern->text) + "/";
  if (result == PatternMatcher::Result::NotFound) {
    return violations.push_back({codes::pattern, expected_but_found("a match of " + pattern, literal)});
  }
  violations.push_back({codes::limit, pattern_->complaint_about_cost(literal.text)});
}

// Under any other range, all members and values are of that range's type.
bool LiteralCheck::may_equal(const aml::Facet& member, ScalarType type) const {
  return property_.literal_range != LiteralRange::Any || scalar_type(member.datatype) == type;
}

bool LiteralCheck::is_member(const Triple& literal) const {
  const ScalarType type = scalar_type(literal);
  if (members_.contains(literal.text,
                        [&](std::size_t index) { return may_equal((*property_.enumeration)[index], type); }))
    return true;
  const std::optional<Number> number = type == ScalarType::Float ? Number::parse(literal.text) : std::nullopt;
  return number && numbers_.contains(*number);
}

std::string LiteralCheck::hint_for(const Violation& violation, const Triple& literal) const {
  if (violation.code != codes::enumeration) return "";
  if (members_.contains(literal.text)) return "; a member is written alike, but is of another type";
  return scalar_type(literal) == ScalarType::String ? members_.hint_for(literal.text) : "";
}

}  // namespace yamlx::dialect
