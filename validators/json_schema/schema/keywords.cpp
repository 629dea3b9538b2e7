#include "validators/json_schema/schema/keywords.hpp"

#include <algorithm>
#include <array>

#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::json_schema {
namespace {

enum class Holds : std::uint8_t {
  Data,
  Schemas,        ///< one, or a sequence of them
  SchemasByName,  ///< a mapping of them
};

struct KeywordFacts {
  std::string_view name;
  Keyword keyword;
  Holds holds;
  bool Rules::*vocabulary;  ///< null for the core
  Draft first = Draft::V4;
  Draft last = Draft::V2020_12;
};

constexpr bool Rules::*applicator = &Rules::has_applicators;
constexpr bool Rules::*unevaluated = &Rules::has_unevaluated;
constexpr bool Rules::*validation = &Rules::has_validation;

// Schemas of all drafts use both names for definitions, and keep to "dependencies" and "additionalItems"
// after those were replaced.
constexpr auto keyword_table = std::to_array<KeywordFacts>({
    {"$defs", Keyword::Definitions, Holds::SchemasByName, nullptr},
    {"$dynamicRef", Keyword::DynamicRef, Holds::Data, nullptr, Draft::V2020_12},
    {"$recursiveRef", Keyword::RecursiveRef, Holds::Data, nullptr, Draft::V2019_09, Draft::V2019_09},
    {"$ref", Keyword::Ref, Holds::Data, nullptr},
    {"additionalItems", Keyword::AdditionalItems, Holds::Schemas, applicator},
    {"additionalProperties", Keyword::AdditionalProperties, Holds::Schemas, applicator},
    {"allOf", Keyword::AllOf, Holds::Schemas, applicator},
    {"anyOf", Keyword::AnyOf, Holds::Schemas, applicator},
    {"const", Keyword::Const, Holds::Data, validation, Draft::V6},
    {"contains", Keyword::Contains, Holds::Schemas, applicator, Draft::V6},
    {"contentSchema", Keyword::ContentSchema, Holds::Schemas, nullptr, Draft::V2019_09},
    {"definitions", Keyword::Definitions, Holds::SchemasByName, nullptr},
    {"dependencies", Keyword::Dependencies, Holds::SchemasByName, applicator},
    {"dependentRequired", Keyword::DependentRequired, Holds::Data, validation, Draft::V2019_09},
    {"dependentSchemas", Keyword::DependentSchemas, Holds::SchemasByName, applicator, Draft::V2019_09},
    {"else", Keyword::Else, Holds::Schemas, applicator, Draft::V7},
    {"enum", Keyword::Enum, Holds::Data, validation},
    {"exclusiveMaximum", Keyword::ExclusiveMaximum, Holds::Data, validation},
    {"exclusiveMinimum", Keyword::ExclusiveMinimum, Holds::Data, validation},
    {"format", Keyword::Format, Holds::Data, nullptr},
    {"if", Keyword::If, Holds::Schemas, applicator, Draft::V7},
    {"items", Keyword::Items, Holds::Schemas, applicator},
    {"maxContains", Keyword::MaxContains, Holds::Data, validation, Draft::V2019_09},
    {"maxItems", Keyword::MaxItems, Holds::Data, validation},
    {"maxLength", Keyword::MaxLength, Holds::Data, validation},
    {"maxProperties", Keyword::MaxProperties, Holds::Data, validation},
    {"maximum", Keyword::Maximum, Holds::Data, validation},
    {"minContains", Keyword::MinContains, Holds::Data, validation, Draft::V2019_09},
    {"minItems", Keyword::MinItems, Holds::Data, validation},
    {"minLength", Keyword::MinLength, Holds::Data, validation},
    {"minProperties", Keyword::MinProperties, Holds::Data, validation},
    {"minimum", Keyword::Minimum, Holds::Data, validation},
    {"multipleOf", Keyword::MultipleOf, Holds::Data, validation},
    {"not", Keyword::Not, Holds::Schemas, applicator},
    {"oneOf", Keyword::OneOf, Holds::Schemas, applicator},
    {"pattern", Keyword::Pattern, Holds::Data, validation},
    {"patternProperties", Keyword::PatternProperties, Holds::SchemasByName, applicator},
    {"prefixItems", Keyword::PrefixItems, Holds::Schemas, applicator, Draft::V2020_12},
    {"properties", Keyword::Properties, Holds::SchemasByName, applicator},
    {"propertyNames", Keyword::PropertyNames, Holds::Schemas, applicator, Draft::V6},
    {"required", Keyword::Required, Holds::Data, validation},
    {"then", Keyword::Then, Holds::Schemas, applicator, Draft::V7},
    {"type", Keyword::Type, Holds::Data, validation},
    {"unevaluatedItems", Keyword::UnevaluatedItems, Holds::Schemas, unevaluated, Draft::V2019_09},
    {"unevaluatedProperties", Keyword::UnevaluatedProperties, Holds::Schemas, unevaluated, Draft::V2019_09},
    {"uniqueItems", Keyword::UniqueItems, Holds::Data, validation},
});
static_assert(std::ranges::is_sorted(keyword_table, {}, &KeywordFacts::name));

const KeywordFacts* facts_of(std::string_view name) {
  const auto* const facts = std::ranges::lower_bound(keyword_table, name, {}, &KeywordFacts::name);
  return facts != keyword_table.end() && facts->name == name ? facts : nullptr;
}

const KeywordFacts* facts_of(std::string_view name, const Rules& rules) {
  const KeywordFacts* const facts = facts_of(name);
  const bool counts = facts != nullptr && facts->first <= rules.draft && rules.draft <= facts->last &&
                      (facts->vocabulary == nullptr || rules.*facts->vocabulary);
  return counts ? facts : nullptr;
}

}  // namespace

std::optional<Keyword> keyword_named(std::string_view name, const Rules& rules) {
  const KeywordFacts* const facts = facts_of(name, rules);
  return facts != nullptr ? std::optional(facts->keyword) : std::nullopt;
}

bool is_keyword(std::string_view name) {
  return facts_of(name) != nullptr;
}

bool is_annotation(std::string_view name) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"$anchor", "$comment", "$dynamicAnchor", "$id", "$recursiveAnchor", "$schema", "$vocabulary",
       "contentEncoding", "contentMediaType", "default", "deprecated", "description", "examples", "id",
       "readOnly", "title", "writeOnly"});
  return std::ranges::count(names, name) > 0;
}

std::string hint_for_keyword(std::string_view name) {
  SpellingGuess guess(name);
  for (const KeywordFacts& facts : keyword_table) guess.consider(facts.name);
  return guess.hint();
}

void for_each_subschema(const TreeNode& schema, const Rules& rules,
                        FunctionRef<void(const TreeNode&)> visit) {
  for_each_entry(schema, [&](const TreeNode& key, const TreeNode& value) {
    const KeywordFacts* const facts = value.kind == EventKind::Scalar ? nullptr : facts_of(key.text, rules);
    if (facts == nullptr || facts->holds == Holds::Data) return;
    if (facts->holds == Holds::Schemas && is_mapping(value)) return visit(value);
    for (const TreeNode& child : value.children) {
      if (is_mapping(child)) visit(child);
    }
  });
}

}  // namespace yamlx::json_schema
