#pragma once

#include "validators/core/codes.hpp"

namespace yamlx::codes {

inline constexpr Code final_value{"final-value"};
inline constexpr Code reassignment{"reassignment"};
inline constexpr Code sterile{"sterile"};

}  // namespace yamlx::codes
