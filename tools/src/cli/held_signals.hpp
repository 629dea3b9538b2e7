#pragma once

#include "yamlx/stream/function_ref.hpp"

namespace yamlx::tools {

/// Runs work that has to clean up after itself. SIGINT, SIGTERM and SIGHUP wait for it: they make the
/// function that it is given throw, and end the process once it has returned.
void with_held_signals(FunctionRef<void(FunctionRef<void()> stop_if_signalled)> work);

}  // namespace yamlx::tools
