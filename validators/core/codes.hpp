#pragma once

// The codes that several validators share. `yamlx/aml/mapper.hpp` has those for keys, types and references.

#include "yamlx/aml/mapper.hpp"

namespace yamlx::codes {

inline constexpr Code pattern{"pattern"};
inline constexpr Code minimum{"minimum"};
inline constexpr Code maximum{"maximum"};
inline constexpr Code length{"length"};
inline constexpr Code enumeration{"enum"};
inline constexpr Code min_items{"min-items"};
inline constexpr Code unknown_name{"unknown-name"};
inline constexpr Code repeated_name{"repeated-name"};

}  // namespace yamlx::codes
