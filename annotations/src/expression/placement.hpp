#pragma once

#include <string_view>

#include "yamlx/stream/event.hpp"
#include "yamlx/stream/origins.hpp"

namespace yamlx::annotations::expression {

/// Where a byte of a scalar's value is written. Quotes, escapes and folded lines lie between the two, so this
/// reads the source again. If that is not possible, it is an estimate.
Position position_in_scalar(const Origins& origins, const Event& scalar, std::size_t offset);

}  // namespace yamlx::annotations::expression
