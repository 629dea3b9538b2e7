#pragma once

#include <cstdint>
#include <optional>

#include "dialect/drafts.hpp"
#include "dialect/name_reader.hpp"

namespace yamlx::aml {

/// Reads one property mapping: its term, range and facets.
class PropertyReader {
 public:
  enum class Owner : std::uint8_t { NodeMapping, AnnotationMapping };

  /// A range that is a union gets a node mapping of its own, among the `drafts`.
  PropertyReader(const Unit& unit, Registry& registry, Drafts& drafts, const Syntax& syntax)
      : unit_(unit),
        registry_(registry),
        drafts_(drafts),
        syntax_(syntax),
        problems_(syntax.problems()),
        names_(unit, registry, syntax) {}

  /// Nothing if the entry's value is no mapping.
  std::optional<PropertyMapping> read(const TreeEntry& entry, Owner owner);

 private:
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
  NameReader names_;
};

}  // namespace yamlx::aml
