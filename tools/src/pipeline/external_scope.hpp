#pragma once

#include <memory>
#include <vector>

#include "pipeline/options.hpp"
#include "pipeline/tee.hpp"
#include "yamlx/annotations/external_values.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::tools {

/// The values of --set, --vars and the like. Each is read and evaluated once, for all input files.
/// A mistake in one is a `RunError`: the command line is at fault, and not the input.
class ExternalScope {
 public:
  ExternalScope(Context& context, const RunOptions& options);

  /// For `ProcessorOptions::externals`; null if there are no values. The first call that succeeds evaluates
  /// them, and reports to its own options' sinks.
  const AnnotationProcessor* evaluated(const ProcessorOptions& processing);

  /// The paths of --set and its kin that nothing has read so far. There are none before the values are
  /// evaluated.
  [[nodiscard]] annotations::ExternalValues::Paths unread() const;

  /// For what another run of the same options has left unread.
  void share_reading(const annotations::ExternalValues::Paths& unread_there);

  /// For when all the input has been expanded.
  void warn_of_unread(DiagnosticSink& warnings) const;

 private:
  struct Definition {
    External::Kind kind;
    std::string name;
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
  void read_environment();
  void add_parsed(const External& external, ByteSource& source, const ParserOptions& parsing);
  void add_string(const External& external, const std::string& source);
  void add_scalar(const External& external, const Event& scalar);

  Context& context_;
  const RunOptions& options_;
  HeldWarnings warnings_;
  Tape events_;
  std::vector<Definition> definitions_;
  annotations::ExternalValues::Paths read_elsewhere_;
  Tee<Event> no_output_{{}};
  std::unique_ptr<AnnotationProcessor> processor_;
};

}  // namespace yamlx::tools
