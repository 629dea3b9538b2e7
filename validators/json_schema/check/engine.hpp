#pragma once

#include <optional>

#include "validators/json_schema/check/evaluator.hpp"

namespace yamlx::json_schema {

/// All that one run has loaded, compiled and planned. The documents that were loaded before it are shared,
/// and only read.
class Engine : private DiagnosticSink {
 public:
  /// `problems` gets the warnings about schemas. An error in one is a `RunError`, once a verdict depends on
  /// it.
  Engine(const Registry& shared, std::optional<JsonSchemaOptions::Formats> formats, Context& context,
         DiagnosticSink& problems)
      : problems_(problems), registry_(shared, context, problems), compiler_(registry_, formats, *this) {}

  [[nodiscard]] Context& context() { return registry_.context(); }
  [[nodiscard]] Registry& registry() { return registry_; }
  [[nodiscard]] Compiler& compiler() { return compiler_; }

  Evaluator& evaluator() { return evaluator_ ? *evaluator_ : evaluator_.emplace(compiler_); }

 private:
  void report(const Diagnostic& problem) override {
    if (problem.severity == Severity::Error) throw RunError(problem);
    problems_.report(problem);
  }

  DiagnosticSink& problems_;
  Registry registry_;
  Compiler compiler_;
  std::optional<Evaluator> evaluator_;  ///< a run in which all documents have dialects needs none
};

}  // namespace yamlx::json_schema
