#pragma once

#include "validators/graph/codes.hpp"

namespace yamlx::codes {

inline constexpr Code bad_shape{"bad-shape"};
inline constexpr Code property_pair{"property-pair"};

}  // namespace yamlx::codes
