#include "validators/json_schema/schema/decoder.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "validators/json_schema/codes.hpp"
#include "validators/values/ecma_pattern.hpp"
#include "validators/values/go_pattern.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/tree_checks.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

constexpr std::array<std::pair<std::string_view, EnumSet<JsonType>>, 7> types_by_name{{
    {"null", {JsonType::Null}},
    {"boolean", {JsonType::Boolean}},
    {"integer", {JsonType::Integer}},
    {"number", {JsonType::Integer, JsonType::Float}},
    {"string", {JsonType::String}},
    {"array", {JsonType::Array}},
    {"object", {JsonType::Object}},
}};

Subschema::Values values_of(Keyword keyword, std::span<const TreeNode> nodes) {
  Subschema::Values values{keyword};
  for (const TreeNode& node : nodes) {
    values.sorted_digests.push_back(Digest::of(node));
    values.types.add(type_of(node.head()));
  }
  std::ranges::sort(values.sorted_digests);
  return values;
}

bool has_string(const TreeNode& mapping, std::string_view key, std::string_view text) {
  const TreeNode* const value = find_string(mapping, key);
  return value != nullptr && value->text == text;
}

}  // namespace

const TreeNode* Subschema::key_of(Keyword keyword) const {
  const TreeNode* found = nullptr;
  for_each_entry(*location.node, [&](const TreeNode& key, const TreeNode& /*value*/) {
    if (keyword_named(key.text, rules()) == keyword) found = &key;
  });
  return found;
}

Decoder::Decoder(std::optional<JsonSchemaOptions::Formats> formats, DiagnosticSink& problems)
    : formats_(formats), problems_(problems) {}

void Decoder::decode(Subschema& schema) {
  const TreeNode& node = *schema.location.node;
  const Rules& rules = schema.rules();
  schema.is_false = is_boolean(&node, false);
  if (!expect(is_mapping(node) || node.type == ScalarType::Boolean, node,
              "a schema, which is a mapping or a boolean"))
    return;
  if (const TreeNode* const reference = rules.ignores_beside_reference() ? node.find("$ref") : nullptr) {
    decode_keyword(schema, Keyword::Ref, *reference);
  } else {
    for_each_entry(node, [&](const TreeNode& key, const TreeNode& value) {
      if (const std::optional<Keyword> keyword = keyword_named(key.text, rules))
        decode_keyword(schema, *keyword, value);
    });
  }
  if (rules.is_open_api()) decode_kubernetes(schema);
}

void Decoder::decode_keyword(Subschema& schema, Keyword keyword, const TreeNode& value) {
  switch (keyword) {
    case Keyword::Ref:
    case Keyword::DynamicRef:
    case Keyword::RecursiveRef:
      if (expect(value.type == ScalarType::String, value, "a reference in quotes"))
        schema.references.push_back({keyword, &value});
      return;
    case Keyword::AllOf: schema.all_of = schemas_in(value); return;
    case Keyword::AnyOf:
    case Keyword::OneOf:
      if (expect(is_sequence(value) && !value.children.empty(), value, "a sequence of at least one schema"))
        (keyword == Keyword::AnyOf ? schema.any_of : schema.one_of) = value.children;
      return;
    case Keyword::Not: schema.negated = &value; return;
    case Keyword::If: schema.condition = &value; return;
    case Keyword::Then: schema.then = &value; return;
    case Keyword::Else: schema.otherwise = &value; return;
    case Keyword::Type: schema.types = types_in(value); return;
    case Keyword::Enum:
      if (expect(is_sequence(value), value, "a sequence"))
        schema.listed_values.push_back(values_of(keyword, value.children));
      return;
    case Keyword::Const: return schema.listed_values.push_back(values_of(keyword, {&value, 1}));
    case Keyword::Format: return decode_format(schema, value);
    case Keyword::Minimum:
    case Keyword::Maximum:
    case Keyword::ExclusiveMinimum:
    case Keyword::ExclusiveMaximum:
    case Keyword::MultipleOf: return decode_bound(schema, keyword, value);
    case Keyword::MinLength: return read_count(value, schema.length.least);
    case Keyword::MaxLength: return read_count(value, schema.length.most);
    case Keyword::Pattern: schema.pattern = pattern_in(value, schema.rules()); return;
    case Keyword::PrefixItems: schema.prefix_items = schemas_in(value); return;
    case Keyword::Items: return decode_items(schema, value);
    case Keyword::UnevaluatedItems: schema.unevaluated_items = &value; return;
    case Keyword::Contains: schema.contains = &value; return;
    case Keyword::MinContains: return read_count(value, schema.contained.least);
    case Keyword::MaxContains: return read_count(value, schema.contained.most);
    case Keyword::MinItems: return read_count(value, schema.item_count.least);
    case Keyword::MaxItems: return read_count(value, schema.item_count.most);
    case Keyword::UniqueItems:
      expect(value.type == ScalarType::Boolean, value, "true or false");
      schema.has_unique_items = is_boolean(&value, true);
      return;
    case Keyword::Properties:
      if (expect(is_mapping(value), value, "a mapping")) schema.properties = &value;
      return;
    case Keyword::PatternProperties:
      expect(is_mapping(value), value, "a mapping");
      return for_each_entry(value, [&](const TreeNode& key, const TreeNode& subschema) {
        if (const Pattern* const pattern = pattern_in(key, schema.rules()))
          schema.pattern_properties.push_back({pattern, &subschema});
      });
    case Keyword::AdditionalProperties: schema.additional_properties = &value; return;
    case Keyword::UnevaluatedProperties: schema.unevaluated_properties = &value; return;
    case Keyword::PropertyNames: schema.property_names = &value; return;
    case Keyword::Required: return decode_required(schema, keyword, value, nullptr);
    case Keyword::Dependencies:
    case Keyword::DependentRequired:
    case Keyword::DependentSchemas: return decode_dependencies(schema, keyword, value);
    case Keyword::MinProperties: return read_count(value, schema.property_count.least);
    case Keyword::MaxProperties: return read_count(value, schema.property_count.most);
    case Keyword::AdditionalItems:  // read with "items"
    case Keyword::Definitions:
    case Keyword::ContentSchema: return;
  }
}

// A sequence has no other meaning in 2020-12, so it keeps its old one there.
void Decoder::decode_items(Subschema& schema, const TreeNode& value) const {
  schema.further_items = is_sequence(value) ? schema.location.node->find("additionalItems") : &value;
  if (!is_sequence(value)) return;
  if (expect(schema.key_of(Keyword::PrefixItems) == nullptr, value,
             R"(one schema, since there is "prefixItems")"))
    schema.prefix_items = value.children;
}

void Decoder::decode_required(Subschema& schema, Keyword keyword, const TreeNode& keys,
                              const TreeNode* trigger) const {
  if (keyword == Keyword::Required && keys.type == ScalarType::Boolean) {
    if (is_boolean(&keys, false)) return;
    return problems_.report(warning(codes::not_checked, keys.position,
                                    R"("required: true" is of draft 3, and is ignored; list the key under )"
                                    R"(the "required" of the schema around this one)"));
  }
  if (!expect(is_sequence(keys), keys, "a sequence of keys")) return;
  for (const TreeNode& key : keys.children) {
    if (expect(key.kind == EventKind::Scalar, key, "a key"))
      schema.required.push_back({keyword, &key, trigger});
  }
}

void Decoder::decode_dependencies(Subschema& schema, Keyword keyword, const TreeNode& value) const {
  expect(is_mapping(value), value, "a mapping");
  for_each_entry(value, [&](const TreeNode& trigger, const TreeNode& dependency) {
    const bool lists_keys = keyword == Keyword::DependentRequired ||
                            (keyword == Keyword::Dependencies && is_sequence(dependency));
    lists_keys ? decode_required(schema, keyword, dependency, &trigger)
               : schema.dependent_schemas.push_back({&trigger, &dependency});
  });
}

// Draft 4's boolean "exclusiveMinimum" and the later number cannot be confused, so each is taken in any
// draft.
void Decoder::decode_bound(Subschema& schema, Keyword keyword, const TreeNode& value) const {
  using values::BoundKind;
  const bool is_exclusive_keyword =
      keyword == Keyword::ExclusiveMinimum || keyword == Keyword::ExclusiveMaximum;
  if (is_exclusive_keyword && value.type == ScalarType::Boolean) return;
  const std::optional<values::Number> number = number_in(value);
  if (!number) return;
  if (keyword == Keyword::MultipleOf) {
    constexpr std::size_t longest_divisor = 1000;  // division takes time for each pair of digits
    if (expect(number->is_finite() && *number > values::Number(), value, "a number above 0") &&
        expect(value.value.size() <= longest_divisor, value, "at most 1000 digits"))
      schema.divisor = number;
    return;
  }
  const bool is_lower = keyword == Keyword::Minimum || keyword == Keyword::ExclusiveMinimum;
  const bool is_exclusive =
      is_exclusive_keyword ||
      is_boolean(schema.location.node->find(is_lower ? "exclusiveMinimum" : "exclusiveMaximum"), true);
  const BoundKind lower = is_exclusive ? BoundKind::MinExclusive : BoundKind::MinInclusive;
  const BoundKind upper = is_exclusive ? BoundKind::MaxExclusive : BoundKind::MaxInclusive;
  schema.bounds.push_back({keyword, is_lower ? lower : upper, *number});
}

void Decoder::decode_format(Subschema& schema, const TreeNode& value) const {
  const Rules& rules = schema.rules();
  const bool is_asserted = formats_ ? formats_ == JsonSchemaOptions::Formats::Assert
                                    : rules.draft <= Draft::V7 || rules.has_format_assertion;
  if (!is_asserted || !expect(value.type == ScalarType::String, value, "a format's name")) return;
  schema.format =
      rules.flavour == Flavour::Standard ? standard_format(value.text) : kubernetes_format(value.text);
}

void Decoder::decode_kubernetes(Subschema& schema) const {
  const TreeNode& node = *schema.location.node;
  const auto is_set = [&node](std::string_view key) { return is_boolean(node.find(key), true); };
  schema.is_nullable = is_set("nullable");
  schema.is_resource |= is_set("x-kubernetes-embedded-resource");
  schema.is_closed = schema.is_structural && schema.properties != nullptr &&
                     schema.additional_properties == nullptr &&
                     !is_set("x-kubernetes-preserve-unknown-fields");
  if (is_set("x-kubernetes-int-or-string") || has_string(node, "format", "int-or-string"))
    schema.types = {JsonType::Integer, JsonType::String};
  // OpenAPI 2 calls a quantity a string, but the server takes numbers too.
  if (!schema.references.empty() &&
      schema.references.front().target->text.ends_with(".api.resource.Quantity")) {
    schema.references.clear();
    schema.types = {JsonType::Integer, JsonType::Float, JsonType::String};
  }
  schema.cel_rules = node.find("x-kubernetes-validations");
  // The server accepts repeats in built-in lists, such as two variables with one name.
  if (schema.rules().flavour != Flavour::CustomResource) return;
  schema.has_unique_items |= has_string(node, "x-kubernetes-list-type", "set");
  const TreeNode* const keys = node.find("x-kubernetes-list-map-keys");
  if (keys == nullptr || !has_string(node, "x-kubernetes-list-type", "map")) return;
  if (!expect(is_sequence(*keys), *keys, "a sequence of keys")) return;
  schema.list_keys = keys->children;
  schema.has_unique_items = true;
}

bool Decoder::expect(bool is_met, const TreeNode& node, std::string_view expected) const {
  return is_met || TreeChecks({codes::bad_schema, codes::bad_schema, codes::bad_schema, "key"}, &problems_)
                       .expect(false, node, expected);
}

std::span<const TreeNode> Decoder::schemas_in(const TreeNode& value) const {
  return expect(is_sequence(value), value, "a sequence of schemas") ? value.children
                                                                    : std::span<const TreeNode>();
}

// In YAML, "type: null" is easily written for the name "null".
std::optional<EnumSet<JsonType>> Decoder::types_in(const TreeNode& value) const {
  EnumSet<JsonType> types;
  for (const TreeNode& name : is_sequence(value) ? std::span(value.children) : std::span(&value, 1)) {
    const auto* const known =
        std::ranges::find(types_by_name, name.text, [](const auto& type) { return type.first; });
    if (known != types_by_name.end()) {
      types.add(known->second);
      continue;
    }
    SpellingGuess guess(name.text);
    for (const auto& type : types_by_name) guess.consider(type.first);
    problems_.report(
        {codes::bad_schema, name.position,
         "expected one of [null, boolean, integer, number, string, array, object] as a type, found " +
             describe(name.head()) + guess.hint()});
    return std::nullopt;
  }
  return types;
}

std::optional<values::Number> Decoder::number_in(const TreeNode& value) const {
  const auto number = is_number(value.type) ? values::Number::parse(value.value) : std::nullopt;
  expect(number.has_value(), value, "a number");
  return number;
}

// No input has as many items as a double cannot count exactly.
void Decoder::read_count(const TreeNode& value, std::uint64_t& count) const {
  const auto number = is_number(value.type) ? values::Number::parse(value.value) : std::nullopt;
  if (!expect(number && number->is_integer() && *number >= values::Number(), value, "a whole number from 0"))
    return;
  double size = 1e18;
  std::from_chars(value.value.data(), value.value.data() + value.value.size(), size);
  count = static_cast<std::uint64_t>(std::min(size, 1e18));
}

const Pattern* Decoder::pattern_in(const TreeNode& value, const Rules& rules) {
  if (!expect(value.kind == EventKind::Scalar, value, "a pattern")) return nullptr;
  const std::pair<std::string_view, bool> key(value.text, rules.is_open_api());
  if (const auto known = patterns_.find(key); known != patterns_.end()) return &known->second;
  try {
    const auto compile = rules.is_open_api() ? values::go_pattern : values::ecma_pattern;
    return &patterns_.emplace(key, compile(value.text, value.position)).first->second;
  } catch (const InputError& error) {
    problems_.report(error.diagnostic());
    return nullptr;
  }
}

}  // namespace yamlx::json_schema
