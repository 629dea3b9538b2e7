#pragma once

#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::dialect {

// These write shapes for the graphs of the given dialects' instances. What a shape cannot say is a warning.
void export_shacl(const aml::Dialects& dialects, Output& output, DiagnosticSink& warnings);
void export_shexc(const aml::Dialects& dialects, Output& output, DiagnosticSink& warnings);

}  // namespace yamlx::dialect
