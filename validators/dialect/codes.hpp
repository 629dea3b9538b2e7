#pragma once

#include "validators/core/codes.hpp"

namespace yamlx::codes {

inline constexpr Code bad_enumeration{"bad-enum"};
inline constexpr Code not_exported{"not-exported"};

}  // namespace yamlx::codes
