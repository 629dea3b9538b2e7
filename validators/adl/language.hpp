#pragma once

#include "validators/core/language.hpp"

namespace yamlx::adl {

/// The Aspect Definition Language. Its files are a schema, or data to be written out or checked.
const validators::Language& language();

}  // namespace yamlx::adl
