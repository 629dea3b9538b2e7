#pragma once

#include <optional>

#include "dialect/registry.hpp"
#include "dialect/unit.hpp"

namespace yamlx::aml {

/// Reads the parts of a unit that name terms and node mappings, which node and property mappings both have.
class NameReader {
 public:
  NameReader(const Unit& unit, Registry& registry, const Syntax& syntax)
      : unit_(unit), registry_(registry), syntax_(syntax), problems_(syntax.problems()) {}

  // Each gives nothing for a node that is absent or that it has reported.
  const NodeMapping* named_mapping(const TreeNode* name);
  NodeMapping::List named_mappings(const TreeNode* names);
  std::optional<Term> read_term(const TreeNode* name, Unit::TermKind kind);

  void read_union(const TreeNode& members, NodeMapping& mapping);

  /// `union_mapping` is null if the node has no union, which makes a discriminator a mistake.
  void read_discriminator(const TreeNode& node, NodeMapping* union_mapping);

 private:
  const Unit& unit_;
  Registry& registry_;
  const Syntax& syntax_;
  Problems& problems_;
};

}  // namespace yamlx::aml
