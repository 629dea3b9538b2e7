#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"

namespace yamlx::test {

/// The problems of the schema "cases", whose definitions start on line 2, and then the findings for the
/// files.
std::string yammm_findings(std::string_view definitions, const std::vector<std::string>& files = {},
                           const Limits& limits = {});

}  // namespace yamlx::test
