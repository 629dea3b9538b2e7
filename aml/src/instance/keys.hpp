#pragma once

// The keys of an instance that are no properties.

#include <algorithm>
#include <string>
#include <string_view>

#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx::aml {

/// Directives, semantic extensions and "x-" keys are no mistakes, whether or not they mean something.
constexpr bool is_exempt(std::string_view key) {
  return key.starts_with('$') || key.starts_with("x-") || (key.starts_with('(') && key.ends_with(')'));
}

inline bool is_reference_key(std::string_view key) {
  return same_text(key, "$ref") || same_text(key, "$include");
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

/// `; did you mean "name"?`, or nothing.
inline std::string likely_property(std::string_view key, const NodeMapping& mapping) {
  SpellingGuess guess(key);
  for (const PropertyMapping& property : mapping.properties) guess.consider(property.name);
  return guess.hint();
}

/// The same for a misspelt directive, which would otherwise be ignored in silence.
inline std::string likely_directive(std::string_view key) {
  if (!key.starts_with('$')) return "";
  SpellingGuess guess(key);
  for (const std::string_view directive : {"$id", "$base", "$ref", "$include"}) guess.consider(directive);
  return guess.hint();
}

}  // namespace yamlx::aml
