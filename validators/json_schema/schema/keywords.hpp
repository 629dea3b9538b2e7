#pragma once

// Which keywords there are, and under which rules each counts.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/tree.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx::json_schema {

using Draft = JsonSchemaOptions::Draft;

/// Whose schema it is. Kubernetes adds keywords and formats, and changes what some others mean.
enum class Flavour : std::uint8_t {
  Standard,
  Kubeconform,     ///< standard keywords, with Kubernetes's formats
  BuiltInKind,     ///< OpenAPI, as made from the types of the API server
  CustomResource,  ///< OpenAPI, as written in a CustomResourceDefinition
};

/// How a schema is to be read.
struct Rules {
  Draft draft = Draft::V2020_12;
  Flavour flavour = Flavour::Standard;

  // The vocabularies that a meta-schema can turn off or on.
  bool has_applicators = true;
  bool has_unevaluated = true;
  bool has_validation = true;
  bool has_format_assertion = false;

  [[nodiscard]] bool is_open_api() const { return flavour >= Flavour::BuiltInKind; }

  /// Up to draft 7, a schema with `$ref` is nothing else.
  [[nodiscard]] bool ignores_beside_reference() const { return draft <= Draft::V7; }

  // clang-tidy 14 sees the code that the compiler writes for this.
  // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
  friend auto operator<=>(const Rules&, const Rules&) = default;
};

/// Those that bear on a verdict, or that hold subschemas.
enum class Keyword : std::uint8_t {
  Ref,
  DynamicRef,
  RecursiveRef,
  Definitions,
  AllOf,
  AnyOf,
  OneOf,
  Not,
  If,
  Then,
  Else,
  Type,
  Enum,
  Const,
  Format,
  Minimum,
  Maximum,
  ExclusiveMinimum,
  ExclusiveMaximum,
  MultipleOf,
  MinLength,
  MaxLength,
  Pattern,
  PrefixItems,
  Items,
  AdditionalItems,
  UnevaluatedItems,
  Contains,
  MinContains,
  MaxContains,
  MinItems,
  MaxItems,
  UniqueItems,
  Properties,
  PatternProperties,
  AdditionalProperties,
  UnevaluatedProperties,
  PropertyNames,
  Required,
  Dependencies,
  DependentRequired,
  DependentSchemas,
  MinProperties,
  MaxProperties,
  ContentSchema,
};

/// Nothing if the name has no meaning under these rules.
std::optional<Keyword> keyword_named(std::string_view name, const Rules& rules);

/// Whether any draft has it.
bool is_keyword(std::string_view name);

/// Whether it is one of the specification's other keywords, which only name or describe a schema.
bool is_annotation(std::string_view name);

/// `; did you mean "keyword"?`, or nothing.
std::string hint_for_keyword(std::string_view name);

/// Visits the subschemas directly below a schema, those beside a `$ref` too.
void for_each_subschema(const TreeNode& schema, const Rules& rules, FunctionRef<void(const TreeNode&)> visit);

inline bool is_mapping(const TreeNode& node) {
  return node.kind == EventKind::MappingStart;
}

inline bool is_sequence(const TreeNode& node) {
  return node.kind == EventKind::SequenceStart;
}

/// The value of a mapping's key, if that is a string.
inline const TreeNode* find_string(const TreeNode& mapping, std::string_view key) {
  const TreeNode* const value = mapping.find(key);
  return value != nullptr && value->type == ScalarType::String ? value : nullptr;
}

/// Whether the node is there, and is this boolean.
inline bool is_boolean(const TreeNode* node, bool value) {
  return node != nullptr && node->type == ScalarType::Boolean && (node->value == "true") == value;
}

template <typename Visit>
void for_each_entry(const TreeNode& mapping, const Visit& visit) {
  if (!is_mapping(mapping)) return;
  for (std::size_t key = 0; key < mapping.children.size(); key += 2)
    visit(mapping.children[key], mapping.children[key + 1]);
}

}  // namespace yamlx::json_schema
