#pragma once

#include "dialect/drafts.hpp"
#include "dialect/property_reader.hpp"

namespace yamlx::aml {

/// Reads the node and annotation mappings of one unit, once all names have been declared. The rules
/// that it checks are those that need no other mapping.
class MappingReader {
 public:
  MappingReader(const Unit& unit, Registry& registry, Drafts& drafts, const Syntax& syntax)
      : syntax_(syntax),
        problems_(syntax.problems()),
        names_(unit, registry, syntax),
        properties_(unit, registry, drafts, syntax) {}

  void read_node_mapping(const TreeNode& node, Draft& draft, Syntax::Names further_keys = {});
  Extension read_annotation_mapping(const TreeEntry& entry);

  [[nodiscard]] NameReader& names() { return names_; }

 private:
  void read_properties(const TreeNode* entries, NodeMapping& mapping);
  void read_conditional(const TreeNode* node, NodeMapping& mapping);

  const Syntax& syntax_;
  Problems& problems_;
  NameReader names_;
  PropertyReader properties_;
};

}  // namespace yamlx::aml
