#pragma once

#include <string_view>

#include "yamlx/stream/pattern.hpp"

namespace yamlx::values {

/// Compiles a regular expression of ECMA-262. Where that would be ill-formed, the forms that schemas borrow
/// from other engines have their usual meaning, such as `(?i)`, `\z` and `[[:alpha:]]`. Throws `InputError`.
Pattern ecma_pattern(std::string_view expression, const Position& position);

/// Whether the text is such an expression, without those forms.
bool is_ecma_pattern(std::string_view text);

}  // namespace yamlx::values
