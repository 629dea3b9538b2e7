#include "validators/json_schema/check/assertions.hpp"

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx::json_schema {
namespace {

bool has_format_for(const Subschema& schema, bool is_number) {
  return schema.format != nullptr && schema.format->is_for_numbers == is_number;
}

bool looks_at_number(const Subschema& schema, JsonType type) {
  return !schema.bounds.empty() || schema.divisor || has_format_for(schema, true) ||
         (type == JsonType::Float && schema.needs_whole_float());
}

void check_string(const Event& scalar, const Subschema& schema, PatternMatcher& matcher,
                  EnumSet<Keyword>& violations) {
  if (!schema.length.is_open()) {
    const std::size_t length = count_characters(scalar.text);
    if (length < schema.length.least) violations.add(Keyword::MinLength);
    if (length > schema.length.most) violations.add(Keyword::MaxLength);
  }
  if (schema.pattern != nullptr && !matcher.finds(*schema.pattern, scalar.text, scalar.position))
    violations.add(Keyword::Pattern);
  if (has_format_for(schema, false) && !schema.format->accepts(scalar.text)) violations.add(Keyword::Format);
}

// YAML's .nan is a number that is within no bound.
void check_number(const Event& scalar, const Subschema& schema, EnumSet<Keyword>& violations) {
  std::string buffer;
  const std::string_view text = canonical_text(scalar, buffer);
  const std::optional<values::Number> number = values::Number::parse(text);
  if (scalar.type == ScalarType::Float && schema.needs_whole_float() && !(number && number->is_integer())) {
    violations = {Keyword::Type};
    return;
  }
  for (const Subschema::Bound& bound : schema.bounds) {
    if (!number || !values::is_within(bound.kind, *number <=> bound.limit)) violations.add(bound.keyword);
  }
  if (schema.divisor && !(number && number->is_multiple_of(*schema.divisor)))
    violations.add(Keyword::MultipleOf);
  if (has_format_for(schema, true) && !schema.format->accepts(text)) violations.add(Keyword::Format);
}

}  // namespace

bool has_assertions(const Subschema& schema, JsonType type) {
  if (!schema.listed_values.empty()) return true;
  if (type == JsonType::String)
    return !schema.length.is_open() || schema.pattern != nullptr || has_format_for(schema, false);
  return (type == JsonType::Integer || type == JsonType::Float) && looks_at_number(schema, type);
}

EnumSet<Keyword> violations_by(const Event& scalar, const Subschema& schema, PatternMatcher& matcher) {
  EnumSet<Keyword> violations;
  if (!schema.listed_values.empty()) violations = violations_by(Digest::of_scalar(scalar), schema);
  if (scalar.type == ScalarType::String) {
    check_string(scalar, schema, matcher, violations);
  } else if (is_number(scalar.type) && looks_at_number(schema, type_of(scalar))) {
    check_number(scalar, schema, violations);
  }
  return violations;
}

EnumSet<Keyword> violations_by(const Digest& value, const Subschema& schema) {
  EnumSet<Keyword> violations;
  for (const Subschema::Values& values : schema.listed_values) {
    if (!std::ranges::binary_search(values.sorted_digests, value)) violations.add(values.keyword);
  }
  return violations;
}

}  // namespace yamlx::json_schema
