#pragma once

#include "dialect/unit.hpp"

namespace yamlx::aml {

/// Reads a vocabulary's base and the names of its terms, which is all that dialects need of it.
void declare_terms(Unit& vocabulary, const Syntax& syntax);

/// Checks the terms' definitions, once the vocabularies that it uses have declared theirs.
void check_terms(const Unit& vocabulary, const Syntax& syntax);

}  // namespace yamlx::aml
