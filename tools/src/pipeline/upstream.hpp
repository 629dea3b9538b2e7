#pragma once

#include "pipeline/run.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx::tools {

/// Has `parse` read the source's text, decompressed if need be. If that ends with the failure line of a
/// `yamlx` before it, throws an `InputError` that says so, in place of the syntax error that the line causes.
void read_input(Run& run, ByteSource& source, FunctionRef<void(ByteSource&)> parse);

}  // namespace yamlx::tools
