#include "dialect_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx::aml {
namespace {

void expect(bool is_met, const TreeNode& node, std::string_view expected) {
  if (node.tag == "!include") refuse_unsupported(node.position, "!include");
  if (is_met) return;
  const Event head{.text = node.text, .kind = node.kind, .type = node.type};
  refuse_dialect(node.position, fmt::format("expected {}, found {}", expected, describe(head)));
}

}  // namespace

void refuse_dialect(const Position& position, const std::string& message) {
  throw RunError(codes::bad_dialect, position, message);
}

void refuse_unsupported(const Position& position, std::string_view feature) {
  throw RunError(codes::unsupported, position,
                 fmt::format("this version of yamlx does not support AML's {}", feature));
}

std::vector<Entry> entries_of(const TreeNode* mapping) {
  std::vector<Entry> entries;
  if (mapping == nullptr || mapping->type == ScalarType::Null) return entries;
  expect(mapping->kind == EventKind::MappingStart, *mapping, "a mapping");
  for (std::size_t index = 0; index < mapping->children.size(); index += 2) {
    const TreeNode& key = mapping->children[index];
    expect(key.kind == EventKind::Scalar, key, "a scalar as a key");
    entries.push_back({key, mapping->children[index + 1]});
  }
  return entries;
}

void check_keys(const TreeNode& mapping, Names known, Names unsupported) {
  for (const Entry& entry : entries_of(&mapping)) {
    const std::string& key = entry.key.text;
    if (std::ranges::find(known, key) != known.end()) continue;
    if (std::ranges::find(unsupported, key) != unsupported.end()) {
      refuse_unsupported(entry.key.position, in_quotes(key));
    }
    SpellingGuess guess(key);
    for (const std::string_view name : known) guess.consider(name);
    refuse_dialect(entry.key.position, "unknown key " + in_quotes(key) + guess.hint());
  }
}

const TreeNode& required(const TreeNode& mapping, std::string_view key) {
  const TreeNode* const value = mapping.find(key);
  if (value == nullptr) refuse_dialect(mapping.position, "missing key " + in_quotes(key));
  return *value;
}

const std::string& text_of(const TreeNode& scalar) {
  expect(scalar.kind == EventKind::Scalar && scalar.type != ScalarType::Null, scalar, "a scalar");
  return scalar.text;
}

Facet facet_of(const TreeNode& scalar) {
  return {text_of(scalar), scalar.value, scalar.position};
}

Facet number_of(const TreeNode& scalar) {
  expect(is_number(scalar.type) && scalar.value != "NaN", scalar, "a number");
  return facet_of(scalar);
}

bool flag_of(const TreeNode& mapping, std::string_view key) {
  const TreeNode* const flag = mapping.find(key);
  if (flag == nullptr) return false;
  expect(flag->type == ScalarType::Boolean, *flag, "true or false");
  return flag->value == "true";
}

const std::vector<TreeNode>& items_of(const TreeNode& sequence) {
  expect(sequence.kind == EventKind::SequenceStart, sequence, "a sequence");
  return sequence.children;
}

}  // namespace yamlx::aml
