#pragma once

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx::tools {

/// Has `parse` read the source. If that ends with the failure line of a `yamlx` before it, throws an
/// `InputError` that says so, in place of the syntax error that the line causes.
void read_watching_for_failure(Context& context, ByteSource& source, FunctionRef<void(ByteSource&)> parse);

}  // namespace yamlx::tools
