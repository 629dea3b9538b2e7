#pragma once

#include <string_view>

#include "values/pattern.hpp"

namespace yamlx::values {

/// Compiles a regular expression of XPath 3.1, which may also have "\u" and "\U" escapes. Throws `InputError`
/// if it is ill-formed.
Pattern xpath_pattern(std::string_view expression, std::string_view flags, const Position& position,
                      const Limits& limits);

}  // namespace yamlx::values
