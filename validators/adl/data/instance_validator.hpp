#pragma once

#include <memory>

#include "validators/adl/language/path.hpp"
#include "validators/core/data_validator.hpp"

namespace yamlx::adl {

/// `scope` is where the documents count as written.
std::unique_ptr<DataValidator> make_instance_validator(const Model& model, const Scope& scope, Object& type,
                                                       DiagnosticSink& findings);

}  // namespace yamlx::adl
