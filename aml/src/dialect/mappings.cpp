#include "yamlx/aml/mappings.hpp"

#include <algorithm>

#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::aml {

const PropertyMapping* PropertySelector::find_in(const NodeMapping& mapping) const {
  if (term) {
    const auto found = std::ranges::find(mapping.properties, *term, &PropertyMapping::term);
    return found == mapping.properties.end() ? nullptr : &*found;
  }
  if (names_by_member.empty()) return mapping.find(name);
  for (const auto& [member, members_name] : names_by_member) {
    if (std::ranges::binary_search(member->readings, mapping.original)) return mapping.find(members_name);
  }
  return nullptr;
}

const PropertyMapping* NodeMapping::find(std::string_view key) const {
  constexpr std::size_t few = 16;  // mostly their sizes tell them apart
  if (properties.size() > few) {
    const auto slot = slots.find(key);
    return slot == slots.end() ? nullptr : &properties[slot->second];
  }
  for (const PropertyMapping& property : properties) {
    if (same_text(property.name, key)) return &property;
  }
  return nullptr;
}

NodeMapping::List NodeMapping::parts() const {
  List parts = alternatives();
  parts.insert(parts.end(), one_of.begin(), one_of.end());
  parts.insert(parts.end(), all_of.begin(), all_of.end());
  if (conditional) parts.insert(parts.end(), {conditional->then, conditional->otherwise});
  std::erase(parts, nullptr);
  return parts;
}

NodeMapping::List NodeMapping::alternatives() const {
  List alternatives = members;
  if (!discriminator) return alternatives;
  for (const auto& [value, member] : discriminator->members) {
    if (member != nullptr && std::ranges::count(alternatives, member) == 0) alternatives.push_back(member);
  }
  return alternatives;
}

NodeMapping::List NodeMapping::leaves() const {
  if (!is_union()) return {this};
  List leaves;
  for (const NodeMapping* const member : members) {
    for (const NodeMapping* const leaf : member->leaves()) {
      if (std::ranges::find(leaves, leaf) == leaves.end()) leaves.push_back(leaf);
    }
  }
  return leaves;
}

std::string likely_property(std::string_view key, const NodeMapping& mapping) {
  SpellingGuess guess(key);
  for (const PropertyMapping& property : mapping.properties) guess.consider(property.name);
  return guess.hint();
}

}  // namespace yamlx::aml
