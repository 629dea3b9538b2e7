#pragma once

// Reading the tree of a dialect, with a located error for whatever is not as expected.

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/aml/dialect.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::aml {

[[noreturn]] void refuse_dialect(const Position& position, const std::string& message);
[[noreturn]] void refuse_unsupported(const Position& position, std::string_view feature);

struct Entry {
  const TreeNode& key;
  const TreeNode& value;
};

/// The entries of a mapping. A node that is absent or null has none.
std::vector<Entry> entries_of(const TreeNode* mapping);

using Names = std::initializer_list<std::string_view>;

/// Refuses each key that is not `known`. `unsupported` are the other keys that AML has here.
void check_keys(const TreeNode& mapping, Names known, Names unsupported);

const TreeNode& required(const TreeNode& mapping, std::string_view key);
const std::string& text_of(const TreeNode& scalar);
Facet facet_of(const TreeNode& scalar);
Facet number_of(const TreeNode& scalar);
bool flag_of(const TreeNode& mapping, std::string_view key);
const std::vector<TreeNode>& items_of(const TreeNode& sequence);

}  // namespace yamlx::aml
