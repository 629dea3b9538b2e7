#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx::aml {

/// Numbers the terms and mappings of a set of dialects.
class Registry : Pinned {
 public:
  explicit Registry(const Limits& limits);

  /// Goes on numbering where `earlier` has stopped. It shares the mappings of that, and never changes them.
  Registry(const Limits& limits, const Registry& earlier);

  [[nodiscard]] const Limits& limits() const { return limits_; }

  [[nodiscard]] Terms& terms() { return terms_; }
  [[nodiscard]] const NodeMapping& node_mapping(std::uint32_t number) const {
    return *node_mappings_[number];
  }
  [[nodiscard]] const PropertyMapping& property_mapping(std::uint32_t number) const {
    return *properties_[number];
  }
  [[nodiscard]] const NodeMapping& any_node() const { return *node_mappings_.front(); }

  /// The classes that AML gives every node.
  [[nodiscard]] const std::array<Term, 2>& element_classes() const { return element_classes_; }

  NodeMapping& add_node_mapping(const std::string& name, const Position& position);

  /// Builds the mapping's tables, once it has all its properties and its members have their tables.
  void complete(NodeMapping& mapping);

  /// Numbers a copy for each of the keys "(name)" and "x-name". They are not found until they are revealed.
  std::array<const Extension*, 2> add_extension(const std::string& name, const Extension& extension);
  void reveal_extension(const Extension& extension) {
    extensions_.emplace(extension.property.name, &extension);
  }

  /// Undoes each `reveal_extension` and `add_combination` of this registry, which must extend an earlier one.
  void hide_own();

  /// The extension that this key of the mapping's node stands for, or null.
  [[nodiscard]] const PropertyMapping* find_extension(std::string_view key, const NodeMapping& mapping) const;
  [[nodiscard]] std::vector<const PropertyMapping*> extensions_of(const NodeMapping& mapping) const;

  /// Makes a mapping that has `components` known to `combination`.
  void add_combination(const NodeMapping& mapping);

  /// The mapping with exactly these components. If no dialect has it, one is made and named like `origin`.
  const NodeMapping& combination(const NodeMapping& origin, const NodeMapping::List& components);

 private:
  void charge(std::size_t bytes, const Position& position);
  void number(PropertyMapping& property);
  [[nodiscard]] bool applies(const Extension& extension, const NodeMapping& mapping) const;

  const Limits& limits_;
  const Registry* earlier_ = nullptr;
  std::uint64_t room_;
  Terms terms_;
  std::array<Term, 2> element_classes_{};
  std::deque<NodeMapping> own_node_mappings_;
  std::deque<Extension> own_extensions_;
  std::vector<const NodeMapping*> node_mappings_;
  std::vector<const PropertyMapping*> properties_;
  std::multimap<std::string, const Extension*, std::less<>> extensions_;  ///< by key
  /// By their origin, which is null for those that a dialect has, and their sorted components.
  std::map<std::pair<const NodeMapping*, NodeMapping::List>, const NodeMapping*> combinations_;
};

/// Gives the mapping those of the parent's properties that it does not have, and its template if it has none.
void inherit(NodeMapping& mapping, const NodeMapping& parent);

}  // namespace yamlx::aml
