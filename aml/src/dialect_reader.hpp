#pragma once

#include <string>
#include <vector>

#include "yamlx/aml/dialect.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::aml {

/// Compiles a dialect's document, appending to `terms` and `node_mappings`. Throws `RunError`.
Dialect read_dialect(const Tree& document, const std::string& iri, Terms& terms,
                     std::vector<NodeMapping>& node_mappings);

/// Spaces in a header are optional, so headers are compared without them.
std::string without_spaces(std::string_view text);

}  // namespace yamlx::aml
