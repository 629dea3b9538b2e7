#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "validators/shex/syntax/schema.hpp"
#include "validators/values/datatype.hpp"
#include "validators/values/number.hpp"
#include "validators/values/pattern.hpp"

namespace yamlx::shex {

/// A node constraint, prepared.
class NodeCheck {
 public:
  /// The first part of the constraint that a node fails.
  struct Failure {
    enum class Kind : std::uint8_t { NodeKind, Datatype, LexicalForm, Facet, Pattern, Values };

    Kind kind = Kind::NodeKind;
    std::size_t facet = 0;  ///< an index into the constraint's
  };

  /// The constraint must outlive it. Throws `InputError` for an ill-formed pattern.
  NodeCheck(const NodeConstraint& constraint, const Position& position, const Limits& limits);

  /// Throws `InputError` if the pattern takes too long. `position` is that of the node.
  std::optional<Failure> check(const RdfNode& node, const Position& position);

 private:
  struct FacetLimit {
    Facet facet{};
    std::uint64_t count = 0;
    values::Number exact{};
    double as_double = 0;
  };

  [[nodiscard]] bool has_kind(const RdfNode& node) const;
  [[nodiscard]] bool is_within(const FacetLimit& limit, const RdfNode& node) const;
  [[nodiscard]] bool is_in_value_set(const RdfNode& node) const;

  const NodeConstraint& constraint_;
  values::Datatype datatype_;
  std::vector<FacetLimit> facets_;
  std::optional<values::Pattern> pattern_;
  std::unordered_multimap<std::string_view, RdfNode> terms_;  ///< by their texts
  std::vector<const ValueSetValue*> ranges_;                  ///< the other values
};

}  // namespace yamlx::shex
