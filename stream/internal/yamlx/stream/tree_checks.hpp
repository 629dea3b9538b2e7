#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/tree.hpp"

namespace yamlx {

struct TreeEntry {
  const TreeNode& key;
  const TreeNode& value;
};

/// Reads the tree of a schema, and says what is not as expected. Such a node then counts as absent, so that
/// one run can find all mistakes. A null pointer is a node that is absent.
class TreeChecks {
 public:
  using Names = std::initializer_list<std::string_view>;

  /// How a schema language speaks of its mistakes.
  struct Wording {
    Code wrong_type;
    Code unknown_key;
    Code missing_key;
    std::string_view key;  ///< "key", or "member" in JSON
  };

  /// Without a sink for the problems, the first is thrown as an `InputError`.
  constexpr TreeChecks(const Wording& wording, DiagnosticSink* problems)
      : wording_(wording), sink_(problems) {}

  /// Returns `is_met`. Unless it is, the node is a problem.
  bool expect(bool is_met, const TreeNode& node, std::string_view expected) const;

  /// Whether the node is a mapping. Each key that is not known is a problem.
  bool is_mapping_with(const TreeNode* node, Names known, Names also_known = {}) const;

  /// The same for a node that is known to be a mapping.
  void expect_known_keys(const TreeNode& mapping, std::span<const std::string_view> known,
                         Names also_known = {}) const;

  /// A null counts as a mapping without entries.
  [[nodiscard]] std::vector<TreeEntry> entries(const TreeNode* mapping) const;

  const TreeNode* required(const TreeNode& mapping, std::string_view key) const;

  /// The node itself, if it is a scalar other than null.
  const TreeNode* scalar(const TreeNode* node) const;

  /// The scalars of a sequence, or the one that stands in its place.
  [[nodiscard]] std::vector<const TreeNode*> scalars(const TreeNode* node) const;

  [[nodiscard]] bool flag(const TreeNode* node) const;

  /// A whole number from 0.
  [[nodiscard]] std::optional<std::uint64_t> count(const TreeNode* node) const;

  /// Checks a value that must be one of a few words.
  void expect_one_of(const TreeNode* node, Names words) const;

 private:
  void report(Code code, const Position& position, std::string message) const;

  Wording wording_;
  DiagnosticSink* sink_;
};

}  // namespace yamlx
