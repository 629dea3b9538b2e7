#pragma once

#include "validators/graph/codes.hpp"

namespace yamlx::codes {

inline constexpr Code unknown_label{"unknown-label"};
inline constexpr Code repeated_label{"repeated-label"};
inline constexpr Code cyclic_label{"cyclic-label"};
inline constexpr Code negated_recursion{"negated-recursion"};
inline constexpr Code only_abstract{"only-abstract"};
inline constexpr Code external_shape{"external-shape"};
inline constexpr Code bad_import{"bad-import"};
inline constexpr Code semantic_action{"semantic-action"};

}  // namespace yamlx::codes
