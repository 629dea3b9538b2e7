#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "validators/json_schema/schema/document.hpp"
#include "validators/json_schema/values/digest.hpp"
#include "validators/json_schema/values/formats.hpp"
#include "validators/values/bounds.hpp"
#include "validators/values/number.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::json_schema {

/// What the first event of a node tells. `1.0` is a `Float` here, although most drafts let it be an integer.
enum class JsonType : std::uint8_t { Null, Boolean, Integer, Float, String, Array, Object };
inline constexpr std::size_t json_type_count = 7;

constexpr JsonType type_of(const Event& head) {
  if (head.kind != EventKind::Scalar)
    return head.kind == EventKind::MappingStart ? JsonType::Object : JsonType::Array;
  switch (head.type) {
    case ScalarType::Null: return JsonType::Null;
    case ScalarType::Boolean: return JsonType::Boolean;
    case ScalarType::Integer:
    case ScalarType::OctalInteger: return JsonType::Integer;
    case ScalarType::Float: return JsonType::Float;
    default: return JsonType::String;
  }
}

constexpr bool is_collection(JsonType type) {
  return type >= JsonType::Array;
}

template <typename Enumeration>
class EnumSet {
 public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enumeration> members) {
    for (const Enumeration member : members) add(member);
  }

  constexpr void add(Enumeration member) { bits_ |= std::uint64_t{1} << static_cast<unsigned>(member); }
  constexpr void add(EnumSet others) { bits_ |= others.bits_; }
  [[nodiscard]] constexpr bool has(Enumeration member) const { return (bits_ & EnumSet{member}.bits_) != 0; }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }

  template <typename Visit>
  constexpr void for_each(const Visit& visit) const {
    for (std::uint64_t rest = bits_; rest != 0; rest &= rest - 1)
      visit(static_cast<Enumeration>(std::countr_zero(rest)));
  }

 private:
  std::uint64_t bits_ = 0;
};

struct CountRange {
  std::uint64_t least = 0;
  std::uint64_t most = std::numeric_limits<std::uint64_t>::max();

  [[nodiscard]] bool is_open() const { return least == 0 && most == CountRange().most; }
};

struct DynamicScope;

/// The keywords of one schema object, decoded. The schemas below it are still trees: the `Compiler` decodes
/// each when the data reaches it.
struct Subschema {
  struct Reference {
    Keyword keyword;
    const TreeNode* target;
  };

  /// Of `enum` or `const`.
  struct Values {
    Keyword keyword;
    std::vector<Digest> sorted_digests{};
    EnumSet<JsonType> types{};
  };

  struct Bound {
    Keyword keyword{};
    values::BoundKind kind{};
    values::Number limit;
  };

  struct PatternProperty {
    const Pattern* pattern;
    const TreeNode* schema;
  };

  struct RequiredKey {
    Keyword keyword{};
    const TreeNode* key = nullptr;
    const TreeNode* trigger = nullptr;  ///< the key without which it is not required
  };

  struct DependentSchema {
    const TreeNode* trigger;
    const TreeNode* schema;
  };

  Location location;
  const DynamicScope* scope = nullptr;

  /// Why it cannot be applied, such as a reference that leads nowhere. It then has no keywords. Real schemas
  /// have such parts, so that is an error only if a verdict depends on it.
  std::shared_ptr<const Diagnostic> flaw{};

  // Of any value.
  bool is_false = false;
  std::optional<EnumSet<JsonType>> types{};
  std::vector<Values> listed_values{};
  std::vector<Reference> references{};
  std::span<const TreeNode> all_of{};
  std::span<const TreeNode> any_of{};
  std::span<const TreeNode> one_of{};
  const TreeNode* negated = nullptr;
  const TreeNode* condition = nullptr;
  const TreeNode* then = nullptr;
  const TreeNode* otherwise = nullptr;

  // Of numbers and strings.
  std::vector<Bound> bounds{};
  std::optional<values::Number> divisor{};
  CountRange length{};
  const Pattern* pattern = nullptr;
  const Format* format = nullptr;

  // Of arrays.
  std::span<const TreeNode> prefix_items{};
  const TreeNode* further_items = nullptr;
  const TreeNode* unevaluated_items = nullptr;
  const TreeNode* contains = nullptr;
  CountRange contained{.least = 1};
  CountRange item_count{};
  bool has_unique_items = false;

  // Of objects.
  const TreeNode* properties = nullptr;
  std::vector<PatternProperty> pattern_properties{};
  const TreeNode* additional_properties = nullptr;
  const TreeNode* unevaluated_properties = nullptr;
  const TreeNode* property_names = nullptr;
  std::vector<RequiredKey> required{};
  std::vector<DependentSchema> dependent_schemas{};
  CountRange property_count{};

  // What Kubernetes adds.
  bool is_structural = true;  ///< it says which fields there are, unlike one below `anyOf`
  bool is_resource = false;   ///< it allows `apiVersion`, `kind` and `metadata`
  bool is_closed = false;     ///< it allows no keys but its `properties`
  bool is_nullable = false;
  std::span<const TreeNode> list_keys{};  ///< by which its items must differ
  const TreeNode* cel_rules = nullptr;

  [[nodiscard]] const Rules& rules() const { return location.resource->rules; }

  /// Whether a float such as 1.0 may pass for the integer that `types` asks for.
  [[nodiscard]] bool needs_whole_float() const {
    return types && !types->has(JsonType::Float) && types->has(JsonType::Integer) &&
           (rules().draft > Draft::V4 || rules().is_open_api());
  }

  /// The key that a keyword has in the schema, or null. Its value is the node after it.
  [[nodiscard]] const TreeNode* key_of(Keyword keyword) const;
};

}  // namespace yamlx::json_schema
