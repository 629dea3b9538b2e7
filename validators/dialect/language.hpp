#pragma once

#include "validators/core/language.hpp"

namespace yamlx::dialect {

/// AML Dialects 1.0. It also maps YAML to triples, by a dialect or under --vocab.
const validators::Language& language();

}  // namespace yamlx::dialect
