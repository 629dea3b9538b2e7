#pragma once

#include <optional>
#include <string>
#include <vector>

#include "validators/shex/syntax/schema.hpp"
#include "validators/values/comparable.hpp"
#include "validators/values/enumeration.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::shex {

/// A node constraint, prepared for checking nodes.
class NodeCheck {
 public:
  /// The first part of the constraint that a node fails.
  struct Failure {
    enum class Kind : std::uint8_t { NodeKind, Datatype, LexicalForm, Facet, Pattern, Values };

    Kind kind = Kind::NodeKind;
    std::size_t facet = 0;  ///< an index into the constraint's
  };

  /// The constraint must outlive it. Throws `InputError` for an ill-formed pattern.
  NodeCheck(const NodeConstraint& constraint, const Position& position);

  /// Throws `InputError` if the pattern takes too long. `position` is that of the node.
  std::optional<Failure> check(const RdfNode& node, const Position& position, PatternMatcher& matcher) const;

 private:
  struct FacetLimit {
    Facet facet{};
    std::uint64_t count = 0;
    values::Comparable bound{};
  };

  [[nodiscard]] bool has_kind(const RdfNode& node) const;
  [[nodiscard]] bool is_within(const FacetLimit& limit, const RdfNode& node) const;
  [[nodiscard]] bool is_in_value_set(const RdfNode& node) const;

  const NodeConstraint& constraint_;
  values::Datatype datatype_;
  std::vector<FacetLimit> facets_;
  std::optional<Pattern> pattern_;
  std::vector<RdfNode> terms_;  ///< the values that are single terms
  values::Enumeration texts_of_terms_;
  std::vector<const ValueSetValue*> ranges_;  ///< the other values
};

}  // namespace yamlx::shex
