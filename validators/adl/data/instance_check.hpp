#pragma once

#include <memory>

#include "validators/adl/syntax/path.hpp"
#include "validators/core/check.hpp"

namespace yamlx::adl {

/// Checks each document, or each item of a root sequence, as an anonymous subtype of `type`.
/// `scope` is where the documents count as written.
std::unique_ptr<validators::Check> make_instance_check(const Model& model, const Scope& scope, Object& type,
                                                       const Limits& limits, DiagnosticSink& findings);

}  // namespace yamlx::adl
