#pragma once

#include "validators/core/language.hpp"

namespace yamlx::shex {

/// Shape Expressions 2.1, as ShExC, ShExJ or ShExR.
const validators::Language& language();

}  // namespace yamlx::shex
