#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "dialect/problems.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::aml {

struct Entry {
  const TreeNode& key;
  const TreeNode& value;
};

/// Reads the tree of a dialect or a vocabulary. What is not as expected is refused and then counts as absent,
/// so that one run finds all mistakes. A null pointer is a node that is absent.
class Syntax {
 public:
  using Names = std::initializer_list<std::string_view>;

  explicit Syntax(Problems& problems) : problems_(problems) {}

  [[nodiscard]] Problems& problems() const { return problems_; }

  /// Refuses the node unless the condition is met, which it returns.
  bool expect(bool is_met, const TreeNode& node, std::string_view expected) const;

  /// Whether the node is a mapping. Keys that are not known are refused.
  bool is_mapping_with(const TreeNode* node, Names known, Names also_known = {}) const;

  /// A null has none.
  [[nodiscard]] std::vector<Entry> entries(const TreeNode* mapping) const;

  const TreeNode* required(const TreeNode& mapping, std::string_view key) const;

  /// The node itself, if it is a scalar other than null.
  const TreeNode* scalar(const TreeNode* node) const;

  /// The scalars of a sequence, or the one that stands in its place.
  [[nodiscard]] std::vector<const TreeNode*> scalars(const TreeNode* node) const;

  [[nodiscard]] bool flag(const TreeNode* node) const;

  /// Checks a facet that is one of a few words, and has no effect.
  void expect_one_of(const TreeNode* node, Names words) const;

 private:
  Problems& problems_;
};

}  // namespace yamlx::aml
