#pragma once

// The keys of an instance that are no properties.

#include <algorithm>
#include <string>
#include <string_view>

#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::aml {

/// Directives, semantic extensions and "x-" keys are no mistakes, whether or not they mean something.
constexpr bool is_exempt(std::string_view key) {
  return key.starts_with('$') || key.starts_with("x-") || (key.starts_with('(') && key.ends_with(')'));
}

inline bool is_reference_key(std::string_view key) {
  return same_text(key, "$ref") || same_text(key, "$include");
}

/// Whether a node in the range is a reference, if this is its first key.
inline bool starts_reference(std::string_view key, const NodeMapping& range) {
  return is_reference_key(key) && range.find(key) == nullptr;
}

constexpr bool is_id_key(std::string_view key) {
  return key == "$id" || key == "$base";
}

/// Whether the key is the discriminator of this union, or of one in it, that can lead to the member.
inline bool is_discriminator(std::string_view key, const NodeMapping* union_mapping,
                             const NodeMapping& member) {
  const auto leads_to_member = [&](const NodeMapping* part) {
    return part->discriminator && part->discriminator->name == key &&
           (std::ranges::binary_search(part->readings, member.original) || !member.components.empty());
  };
  return union_mapping != nullptr && std::ranges::any_of(union_mapping->readings, leads_to_member);
}

/// Like `likely_property`, for a misspelt directive, which would otherwise be ignored in silence.
inline std::string likely_directive(std::string_view key) {
  if (!key.starts_with('$')) return "";
  SpellingGuess guess(key);
  for (const std::string_view directive : {"$id", "$base", "$ref", "$include"}) guess.consider(directive);
  return guess.hint();
}

}  // namespace yamlx::aml
