#pragma once

#include <string>
#include <string_view>

#include "yamlx/stream/pattern.hpp"

namespace yamlx::values {

/// Compiles the pattern of an AML dialect. Throws `InputError` if it is ill-formed.
Pattern dialect_pattern(std::string_view expression, const Position& position);

/// The same pattern in the syntax that XPath, Java and JavaScript share, and so the engines of SHACL and
/// ShEx.
struct PortablePattern {
  std::string expression{};
  std::string flags{};
  bool has_categories = false;  ///< such as `\p{Lu}`, which ShExC cannot write
  std::string obstacle{};  ///< the part that this syntax lacks. Unless it is empty, the rest means nothing
};

/// The pattern must be well-formed.
PortablePattern portable_pattern(std::string_view expression);

}  // namespace yamlx::values
