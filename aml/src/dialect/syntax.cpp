#include "dialect/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

bool Syntax::expect(bool is_met, const TreeNode& node, std::string_view expected) const {
  if (is_met && node.tag != "!include") return true;
  problems_.refuse(
      codes::wrong_type, node.position,
      fmt::format("expected {}, found {}", expected, is_met ? "an !include" : describe(node.head())));
  return false;
}

bool Syntax::is_mapping_with(const TreeNode* node, Names known, Names also_known) const {
  if (node == nullptr || !expect(node->kind == EventKind::MappingStart, *node, "a mapping")) return false;
  for (const Entry& entry : entries(node)) {
    const std::string& key = entry.key.text;
    if (std::ranges::count(known, key) + std::ranges::count(also_known, key) > 0) continue;
    SpellingGuess guess(key);
    for (const Names& names : {known, also_known}) {
      for (const std::string_view name : names) guess.consider(name);
    }
    problems_.refuse(codes::unknown_key, entry.key.position, "unknown key " + in_quotes(key) + guess.hint());
  }
  return true;
}

std::vector<Entry> Syntax::entries(const TreeNode* mapping) const {
  std::vector<Entry> entries;
  if (mapping == nullptr || mapping->type == ScalarType::Null ||
      !expect(mapping->kind == EventKind::MappingStart, *mapping, "a mapping")) {
    return entries;
  }
  for (std::size_t index = 0; index < mapping->children.size(); index += 2) {
    const TreeNode& key = mapping->children[index];
    if (expect(key.kind == EventKind::Scalar, key, "a scalar as a key")) {
      entries.push_back({key, mapping->children[index + 1]});
    }
  }
  return entries;
}

const TreeNode* Syntax::required(const TreeNode& mapping, std::string_view key) const {
  const TreeNode* const value = mapping.find(key);
  if (value == nullptr)
    problems_.refuse(codes::missing_key, mapping.position, "missing key " + in_quotes(key));
  return value;
}

const TreeNode* Syntax::scalar(const TreeNode* node) const {
  if (node == nullptr) return nullptr;
  return expect(node->kind == EventKind::Scalar && node->type != ScalarType::Null, *node, "a scalar")
             ? node
             : nullptr;
}

std::vector<const TreeNode*> Syntax::scalars(const TreeNode* node) const {
  std::vector<const TreeNode*> scalars;
  if (node != nullptr && node->kind == EventKind::SequenceStart) {
    for (const TreeNode& item : node->children) scalars.push_back(scalar(&item));
  } else {
    scalars.push_back(scalar(node));
  }
  std::erase(scalars, nullptr);
  return scalars;
}

bool Syntax::flag(const TreeNode* node) const {
  return node != nullptr && expect(node->type == ScalarType::Boolean, *node, "true or false") &&
         node->value == "true";
}

void Syntax::expect_one_of(const TreeNode* node, Names words) const {
  if (node == nullptr) return;
  expect(std::ranges::count(words, node->text) > 0, *node, fmt::format("one of {}", fmt::join(words, ", ")));
}

}  // namespace yamlx::aml
