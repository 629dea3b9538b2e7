#include "yamlx/stream/tree_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {

bool TreeChecks::expect(bool is_met, const TreeNode& node, std::string_view expected) const {
  if (is_met && node.tag != "!include") return true;
  report(wording_.wrong_type, node.position,
         fmt::format("expected {}, found {}", expected, is_met ? "an !include" : describe(node.head())));
  return false;
}

bool TreeChecks::is_mapping_with(const TreeNode* node, Names known, Names also_known) const {
  if (node == nullptr || !expect(node->kind == EventKind::MappingStart, *node, "a mapping")) return false;
  expect_known_keys(*node, known, also_known);
  return true;
}

void TreeChecks::expect_known_keys(const TreeNode& mapping, std::span<const std::string_view> known,
                                   Names also_known) const {
  for (const TreeEntry& entry : entries(&mapping)) {
    const std::string& key = entry.key.text;
    if (std::ranges::count(known, key) + std::ranges::count(also_known, key) > 0) continue;
    SpellingGuess guess(key);
    for (const std::string_view name : known) guess.consider(name);
    for (const std::string_view name : also_known) guess.consider(name);
    report(wording_.unknown_key, entry.key.position,
           fmt::format("unknown {} {}{}", wording_.key, in_quotes(key), guess.hint()));
  }
}

std::vector<TreeEntry> TreeChecks::entries(const TreeNode* mapping) const {
  std::vector<TreeEntry> entries;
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

const TreeNode* TreeChecks::required(const TreeNode& mapping, std::string_view key) const {
  const TreeNode* const value = mapping.find(key);
  if (value == nullptr)
    report(wording_.missing_key, mapping.position,
           fmt::format("missing {} {}", wording_.key, in_quotes(key)));
  return value;
}

const TreeNode* TreeChecks::scalar(const TreeNode* node) const {
  if (node == nullptr) return nullptr;
  return expect(node->kind == EventKind::Scalar && node->type != ScalarType::Null, *node, "a scalar")
             ? node
             : nullptr;
}

std::vector<const TreeNode*> TreeChecks::scalars(const TreeNode* node) const {
  std::vector<const TreeNode*> scalars;
  if (node != nullptr && node->kind == EventKind::SequenceStart) {
    for (const TreeNode& item : node->children) scalars.push_back(scalar(&item));
  } else {
    scalars.push_back(scalar(node));
  }
  std::erase(scalars, nullptr);
  return scalars;
}

bool TreeChecks::flag(const TreeNode* node) const {
  return node != nullptr && expect(node->type == ScalarType::Boolean, *node, "true or false") &&
         node->value == "true";
}

std::optional<std::uint64_t> TreeChecks::count(const TreeNode* node) const {
  if (node == nullptr) return std::nullopt;
  const std::string_view digits = node->value;
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  const bool is_count = is_number(node->type) && error == std::errc() && end == digits.end();
  return expect(is_count, *node, "a whole number from 0") ? std::optional(number) : std::nullopt;
}

void TreeChecks::expect_one_of(const TreeNode* node, Names words) const {
  if (node == nullptr) return;
  expect(std::ranges::count(words, node->text) > 0, *node, fmt::format("one of {}", fmt::join(words, ", ")));
}

void TreeChecks::report(Code code, const Position& position, std::string message) const {
  if (sink_ == nullptr) throw InputError(code, position, std::move(message));
  sink_->report({code, position, std::move(message)});
}

}  // namespace yamlx
