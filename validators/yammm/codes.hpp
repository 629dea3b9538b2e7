#pragma once

#include "validators/core/codes.hpp"

namespace yamlx::codes {

inline constexpr Code bad_datatype{"bad-datatype"};
inline constexpr Code bad_inheritance{"bad-inheritance"};
inline constexpr Code invariant{"invariant"};
inline constexpr Code evaluation{"evaluation"};
inline constexpr Code repeated_primary_key{"repeated-primary-key"};

}  // namespace yamlx::codes
