#pragma once

#include "validators/json_schema/check/plan.hpp"
#include "validators/json_schema/schema/compiler.hpp"

namespace yamlx::json_schema {

/// Fills a plan that has its seeds and its type, apart from its steps. Throws `RunError` if it is nested too
/// deep.
void unfold(Plan& plan, Compiler& compiler);

}  // namespace yamlx::json_schema
