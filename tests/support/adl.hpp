#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"

namespace yamlx::test {

/// The findings about the model's parameters, and then its objects as JSON without quotes; or the error.
std::string adl_objects(const std::vector<std::string>& files, std::string_view aspect = "",
                        const Limits& limits = {});

/// The findings for YAML whose documents are subtypes of T.
std::string adl_findings(const std::string& model, std::string_view yaml, std::string_view aspect = "");

}  // namespace yamlx::test
