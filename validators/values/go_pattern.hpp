#pragma once

#include <string_view>

#include "yamlx/stream/pattern.hpp"

namespace yamlx::values {

/// Compiles a regular expression in Go's syntax. Throws `InputError` if it is ill-formed.
Pattern go_pattern(std::string_view expression, const Position& position);

}  // namespace yamlx::values
