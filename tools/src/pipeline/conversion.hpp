#pragma once

#include "pipeline/run.hpp"
#include "pipeline/schemas.hpp"

namespace yamlx::tools {

/// Writes all the files of the run as one output, and commits the sink. `open` gets each file.
void convert_all(Run& run, const Schemas& schemas, Format format, ByteSink& sink, DiagnosticSink& warnings,
                 FunctionRef<ByteSource&(const std::string& file)> open);

}  // namespace yamlx::tools
