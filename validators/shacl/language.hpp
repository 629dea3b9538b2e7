#pragma once

#include "validators/core/language.hpp"

namespace yamlx::shacl {

const validators::Language& language();

}  // namespace yamlx::shacl
