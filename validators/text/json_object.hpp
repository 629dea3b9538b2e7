#pragma once

// For reading a schema from JSON. All of it throws `InputError`.

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/tree.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::text {

inline void expect(bool is_met, const TreeNode& node, std::string_view expected) {
  if (is_met) return;
  throw InputError(codes::syntax, node.position,
                   fmt::format("expected {}, found {}", expected, describe(node.head())));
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
    const TreeNode* const value = optional(key);
    if (value == nullptr) throw InputError(codes::syntax, node_.position, "missing member " + in_quotes(key));
    return *value;
  }

  std::span<const TreeNode> list(std::string_view key, std::size_t least = 0) {
    const TreeNode* const items = least > 0 ? &required(key) : optional(key);
    if (items == nullptr || (items->type == ScalarType::Null && least == 0)) return {};
    expect(items->kind == EventKind::SequenceStart, *items, "an array");
    expect(items->children.size() >= least, *items, "an array that is not empty");
    return items->children;
  }

  bool flag(std::string_view key) {
    const TreeNode* const value = optional(key);
    if (value != nullptr) expect(value->type == ScalarType::Boolean, *value, "true or false");
    return value != nullptr && value->value == "true";
  }

  void finish() const {
    for (std::size_t index = 0; index < node_.children.size(); index += 2) {
      const TreeNode& key = node_.children[index];
      if (std::ranges::count(known_, key.text) > 0) continue;
      SpellingGuess guess(key.text);
      for (const std::string_view known : known_) guess.consider(known);
      throw InputError(codes::syntax, key.position, "unknown member " + in_quotes(key.text) + guess.hint());
    }
  }

 private:
  const TreeNode& node_;
  std::vector<std::string_view> known_;
};

}  // namespace yamlx::text
