#pragma once

#include "validators/core/language.hpp"

namespace yamlx::yammm {

/// Yammm: types with primary keys, associations and invariants.
const validators::Language& language();

}  // namespace yamlx::yammm
