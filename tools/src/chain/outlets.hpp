#pragma once

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::tools {

/// Where all that a check has to say goes.
struct Outlets {
  DiagnosticSink& problems;  ///< of the schemas
  DiagnosticSink& findings;
  Output& results;    ///< a result shape map
  ByteSink& printed;  ///< by semantic actions
};

}  // namespace yamlx::tools
