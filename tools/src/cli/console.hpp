#pragma once

#include <functional>
#include <memory>
#include <string>

#include "cli/options.hpp"
#include "validators/report/report.hpp"

namespace yamlx::tools {

/// Whether it is a terminal that knows escape sequences.
bool is_capable_terminal(int descriptor);

/// On for such a terminal, unless NO_COLOR is set.
Colour colour_for(int descriptor);

/// Standard error: warnings, and the error that ends a run.
class Console final : public DiagnosticSink {
 public:
  Console(std::string tool, const Origins& origins, std::unique_ptr<ByteSink> sink);

  void report(const Diagnostic& diagnostic) override;

  void say(const std::string& line);

  /// Runs `work`. If that throws, reports why and returns the exit code for it.
  ExitCode guard(const std::function<ExitCode()>& work);

 private:
  std::string tool_;
  std::unique_ptr<ByteSink> sink_;
  Output output_;
  std::unique_ptr<Report> text_;
};

/// The body of `main`. It reports what `work` throws before there is a run to speak of: wrong usage.
int run_main(const std::string& tool, const std::function<ExitCode()>& work) noexcept;

}  // namespace yamlx::tools
