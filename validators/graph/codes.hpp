#pragma once

// The codes of the languages that check graphs.

#include "validators/core/codes.hpp"

namespace yamlx::codes {

inline constexpr Code node_constraint{"node-constraint"};
inline constexpr Code cardinality{"cardinality"};
inline constexpr Code closed_shape{"closed-shape"};
inline constexpr Code nonconformant{"nonconformant"};

}  // namespace yamlx::codes
