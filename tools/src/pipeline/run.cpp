#include "pipeline/run.hpp"

#include "yamlx/stream/iri.hpp"

namespace yamlx::tools {

Run::Run(Context& run_context, const RunOptions& run_options)
    : context(run_context),
      options(run_options),
      threads(options.jobs - 1),
      externals(context, options),
      reshaping(context, options) {
  if (!options.reads_files) context.allowed_folders().forbid_all();
}

std::string Run::base_of(const std::string& file) const {
  return options.base.empty() ? file_iri(file == "-" ? "stdin" : file) : options.base;
}

}  // namespace yamlx::tools
