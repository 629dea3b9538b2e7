#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "yamlx/stream/event.hpp"

namespace yamlx {

enum class YamlVersion : std::uint8_t { V1_1, V1_2 };

/// The type of a plain scalar without a tag. For YAML 1.2 this is the core schema.
ScalarType plain_type(std::string_view text, YamlVersion version);

/// A resolved scalar's value as JSON spells it, with every digit kept: `0x1F` is `31`, `.5` is `0.5` and
/// `True` is `true`. What JSON lacks is `INF`, `-INF` or `NaN`, and a string is its text. The result points
/// into the event's text or into `buffer`.
std::string_view canonical_text(const Event& scalar, std::string& buffer);

constexpr bool is_number(ScalarType type) {
  return type == ScalarType::Integer || type == ScalarType::OctalInteger || type == ScalarType::Float;
}

}  // namespace yamlx
