#pragma once

#include "validators/core/codes.hpp"

namespace yamlx::codes {

inline constexpr Code bad_schema{"bad-schema"};
inline constexpr Code unknown_kind{"unknown-kind"};
inline constexpr Code max_items{"max-items"};
inline constexpr Code key_count{"key-count"};
inline constexpr Code repeated_item{"repeated-item"};
inline constexpr Code contains{"contains"};
inline constexpr Code multiple_of{"multiple-of"};
inline constexpr Code format{"format"};
inline constexpr Code forbidden{"forbidden"};

}  // namespace yamlx::codes
