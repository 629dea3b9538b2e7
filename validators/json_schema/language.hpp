#pragma once

#include "validators/core/language.hpp"

namespace yamlx::json_schema {

/// JSON Schema, with the ways in which a document finds its schema, Kubernetes's among them.
const validators::Language& language();

}  // namespace yamlx::json_schema
