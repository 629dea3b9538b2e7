#pragma once

// For reading a schema from JSON. All of it throws `InputError`.

#include <span>

#include "yamlx/stream/tree_checks.hpp"

namespace yamlx::text {

inline constexpr TreeChecks json_checks({codes::syntax, codes::syntax, codes::syntax, "member"}, nullptr);

inline void expect(bool is_met, const TreeNode& node, std::string_view expected) {
  json_checks.expect(is_met, node, expected);
}

inline const std::string& text_of(const TreeNode& node) {
  expect(node.type == ScalarType::String, node, "a string");
  return node.text;
}

/// A JSON object, which notices the members that nobody has asked for.
class JsonObject {
 public:
  explicit JsonObject(const TreeNode& node) : node_(node) {
    expect(node.kind == EventKind::MappingStart, node, "an object");
  }

  const TreeNode* optional(std::string_view key) {
    known_.push_back(key);
    return node_.find(key);
  }

  const TreeNode& required(std::string_view key) {
    known_.push_back(key);
    return *json_checks.required(node_, key);
  }

  std::span<const TreeNode> list(std::string_view key, std::size_t least = 0) {
    const TreeNode* const items = least > 0 ? &required(key) : optional(key);
    if (items == nullptr || (items->type == ScalarType::Null && least == 0)) return {};
    expect(items->kind == EventKind::SequenceStart, *items, "an array");
    expect(items->children.size() >= least, *items, "an array that is not empty");
    return items->children;
  }

  bool flag(std::string_view key) { return json_checks.flag(optional(key)); }
  void finish() const { json_checks.expect_known_keys(node_, known_); }

 private:
  const TreeNode& node_;
  std::vector<std::string_view> known_;
};

}  // namespace yamlx::text
