#pragma once

// A validator that holds the whole value and follows the text of JSON Schema 2020-12 word for word, as a
// second opinion on the streaming one. It knows only references to "#" and "#/$defs/NAME", and patterns such
// as
// "^a" and "b$".

#include "yamlx/stream/tree.hpp"

namespace yamlx::test {

bool is_naively_valid(const TreeNode& schema, const TreeNode& value);

}  // namespace yamlx::test
