#pragma once

#include <memory>
#include <vector>

#include "pipeline/options.hpp"
#include "pipeline/tee.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::tools {

/// The values of --set, --set-string, --vars and --env. Each is read and evaluated once, for all input files.
/// A mistake in one is a `RunError`: the command line is at fault, and not the input.
class ExternalScope {
 public:
  ExternalScope(Context& context, const RunOptions& options);

  /// For `ProcessorOptions::externals`; null if there are no values. The first call that succeeds evaluates
  /// them, and reports to its own options' sinks.
  const AnnotationProcessor* evaluated(const ProcessorOptions& processing);

 private:
  struct Definition {
    std::optional<std::string> name;  ///< absent for a mapping of names to values
    Tape::Offset begin{};
    Tape::Offset end{};
  };

  /// Keeps the warnings of reading, until there is a sink for them.
  class HeldWarnings final : public DiagnosticSink {
   public:
    void report(const Diagnostic& diagnostic) override { held.push_back(diagnostic); }

    std::vector<Diagnostic> held;
  };

  void define_in(AnnotationProcessor& processor) const;
  void read(const External& external, const ParserOptions& parsing);
  void add_parsed(std::optional<std::string> name, ByteSource& source, const ParserOptions& parsing);
  void add_string(const std::string& name, std::string_view text, const std::string& source);

  Context& context_;
  const RunOptions& options_;
  HeldWarnings warnings_;
  Tape events_;
  std::vector<Definition> definitions_;
  Tee<Event> no_output_{{}};
  std::unique_ptr<AnnotationProcessor> processor_;
};

}  // namespace yamlx::tools
