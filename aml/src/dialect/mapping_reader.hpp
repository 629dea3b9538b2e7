#pragma once

#include <optional>
#include <string>

#include "dialect/drafts.hpp"
#include "dialect/unit.hpp"

namespace yamlx::aml {

/// Reads the node, property and annotation mappings of one unit, once all names have been declared. The rules
/// that it checks are those that need no other mapping.
class MappingReader {
 public:
  MappingReader(const Unit& unit, Registry& registry, Drafts& drafts, const Syntax& syntax)
      : unit_(unit), registry_(registry), drafts_(drafts), syntax_(syntax), problems_(syntax.problems()) {}

  void read_node_mapping(const TreeNode& node, Draft& draft, Syntax::Names further_keys = {});
  Extension read_annotation_mapping(const Entry& entry);

  /// Null if the node is absent or has been refused.
  const NodeMapping* named_mapping(const TreeNode* name);

 private:
  enum class Owner : std::uint8_t { NodeMapping, AnnotationMapping };

  void read_properties(const TreeNode* entries, NodeMapping& mapping);
  void read_union(const TreeNode& members, NodeMapping& mapping);
  void read_discriminator(const TreeNode& node, NodeMapping* union_mapping);
  void read_conditional(const TreeNode* node, NodeMapping& mapping);
  NodeMapping::List named_mappings(const TreeNode* names);
  std::optional<Term> read_term(const TreeNode* name, Unit::TermKind kind);

  // These are in property_reader.cpp.
  std::optional<PropertyMapping> read_property(const Entry& entry, Owner owner);
  void read_range(const TreeNode& node, PropertyMapping& property);
  void read_named_range(const TreeNode& name, PropertyMapping& property);
  void read_union_range(const TreeNode& node, const TreeNode& range, PropertyMapping& property);
  void read_facets(const TreeNode& node, PropertyMapping& property);
  void read_nesting(const TreeNode& node, PropertyMapping& property);
  std::optional<PropertySelector> read_selector(const TreeNode& node, std::string_view by_name,
                                                std::string_view by_term);

  const Unit& unit_;
  Registry& registry_;
  Drafts& drafts_;
  const Syntax& syntax_;
  Problems& problems_;
};

}  // namespace yamlx::aml
