#pragma once

#include "pipeline/run.hpp"
#include "pipeline/schemas.hpp"

namespace yamlx::tools {

/// Runs the last step of --split-to, and gives it a function to call between the files. If that throws, none
/// is changed.
using WriteFiles = void (*)(FunctionRef<void(FunctionRef<void()> between_files)> write);
void write_files_plainly(FunctionRef<void(FunctionRef<void()>)> write);

/// Writes all the files of the run as one output, and commits the sink. `open` gets each file.
void convert_all(Run& run, const Schemas& schemas, Format format, ByteSink& sink, DiagnosticSink& warnings,
                 FunctionRef<ByteSource&(const std::string& file)> open,
                 WriteFiles write_files = write_files_plainly);

}  // namespace yamlx::tools
