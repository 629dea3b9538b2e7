#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx::aml {

/// What is wrong with the documents of one load.
class Problems final : public DiagnosticSink {
 public:
  /// It is not clear what the dialect means, so it cannot be used.
  void report(const Diagnostic& diagnostic) override { add(Gravity::Fatal, diagnostic); }
  void report_fatal(Code code, const Position& position, std::string message) {
    add(Gravity::Fatal, {code, position, std::move(message)});
  }

  /// The dialect breaks a rule, but its instances can be read.
  void report_violation(Code code, const Position& position, std::string message) {
    add(Gravity::Violation, {code, position, std::move(message)});
  }

  void warn(Code code, const Position& position, std::string message) {
    add(Gravity::Warning, {code, position, std::move(message)});
  }

  [[nodiscard]] bool has_fatal() const { return fatal_count_ > 0; }
  [[nodiscard]] std::size_t fatal_count() const { return fatal_count_; }

  /// For someone who checks the dialect: all of them, in the order of the files.
  void report_all(DiagnosticSink& findings);

  /// For someone who uses it: throws the first fatal one as a `RunError`, or warns of the violations.
  void report_for_use(DiagnosticSink& warnings);

 private:
  enum class Gravity : std::uint8_t { Warning, Violation, Fatal };

  struct Problem {
    Gravity gravity = Gravity::Fatal;
    Diagnostic diagnostic;
  };

  void add(Gravity gravity, Diagnostic diagnostic);
  void sort();

  std::vector<Problem> problems_;
  std::size_t fatal_count_ = 0;
};

}  // namespace yamlx::aml
