#pragma once

#include <string>

#include "cli/console.hpp"
#include "cli/progress.hpp"

namespace yamlx::tools {

/// What each tool sets up once it has its options.
class Invocation : Pinned {
 public:
  Invocation(const std::string& tool, const ToolOptions& options, bool uses_standard_output)
      : options_(options),
        context_(options.run.limits),
        progress_(options.run.files, !options.no_progress && can_show_progress(uses_standard_output)),
        console_(tool, context_.origins(), progress_.open_standard_error()) {}

  /// Reports what `work` throws, and then the statistics.
  ExitCode run(FunctionRef<ExitCode(Invocation&)> work) {
    const ExitCode code = console_.guard([&] { return work(*this); });
    if (options_.stats) console_.say(progress_.statistics());
    return code;
  }

  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] Progress& progress() { return progress_; }
  [[nodiscard]] Console& console() { return console_; }

 private:
  const ToolOptions& options_;
  Context context_;
  Progress progress_;
  Console console_;
};

}  // namespace yamlx::tools
