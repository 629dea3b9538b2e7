#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

#include "cli/options.hpp"
#include "validators/report/report.hpp"

namespace yamlx::tools {

/// Unwinds the chain for --fail-fast.
class FirstError : public std::exception {};

/// Counts findings, and passes on those that are to be shown.
class Tally final : public DiagnosticSink {
 public:
  Tally(const ValidateOptions& options, DiagnosticSink& report) : options_(options), report_(report) {}

  void report(const Diagnostic& diagnostic) override {
    const bool is_error = diagnostic.severity == Severity::Error;
    // Warnings are counted apart, so that they cannot crowd out the errors.
    const std::uint64_t count = ++(is_error ? totals_.errors : totals_.warnings);
    if (options_.quiet || (options_.max_errors != 0 && count > options_.max_errors)) {
      ++totals_.hidden;
    } else {
      report_.report(diagnostic);
    }
    if (is_error && count == options_.max_errors) shows_errors_ = false;
    if (is_error && options_.fail_fast) throw FirstError();
  }

  void flush() override { report_.flush(); }

  [[nodiscard]] bool shows_errors() const override { return shows_errors_; }

  /// Something could not be checked.
  void note_obstacle(const Diagnostic& reason) {
    if (!totals_.obstacle) totals_.obstacle = reason;
  }

  void note_skipped(std::uint64_t documents) { totals_.skipped = documents; }

  [[nodiscard]] const Totals& totals() const { return totals_; }
  [[nodiscard]] bool is_clean() const { return totals_.errors == 0 && !totals_.obstacle; }

 private:
  const ValidateOptions& options_;
  DiagnosticSink& report_;
  Totals totals_;
  std::atomic<bool> shows_errors_ = !options_.quiet;
};

}  // namespace yamlx::tools
