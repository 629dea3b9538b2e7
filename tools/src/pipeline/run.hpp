#pragma once

#include <string>

#include "pipeline/external_scope.hpp"
#include "pipeline/options.hpp"
#include "pipeline/reshaping.hpp"
#include "yamlx/stream/thread_pool.hpp"

namespace yamlx::tools {

/// What the stages of all the files of one run share. Both arguments must outlive it.
struct Run : Pinned {
  /// Reads the external values. The context must have been through `prepare_context`.
  Run(Context& run_context, const RunOptions& run_options);

  /// The IRI of a file's documents.
  [[nodiscard]] std::string base_of(const std::string& file) const;

  Context& context;
  const RunOptions& options;
  ThreadPool threads;
  ExternalScope externals;
  Reshaping reshaping;
};

}  // namespace yamlx::tools
