#pragma once

#include "chain/chain.hpp"

namespace yamlx::tools {

/// Writes all the files of the chain's options as one output, and commits the sink. `open` gets each.
void convert_all(Chain& chain, Format format, ByteSink& sink, DiagnosticSink& warnings,
                 FunctionRef<ByteSource&(const std::string& file)> open);

}  // namespace yamlx::tools
