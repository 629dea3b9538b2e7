#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx::validators {

/// Holds back the problems of one file, to pass them on in the order of the text.
class OrderedProblems final : public DiagnosticSink {
 public:
  void report(const Diagnostic& diagnostic) override { found_.push_back(diagnostic); }

  /// Whether there was no error.
  bool pass_to(DiagnosticSink& next) {
    std::ranges::stable_sort(found_, {}, [](const Diagnostic& problem) {
      return std::pair(problem.position.line, problem.position.column);
    });
    for (const Diagnostic& problem : found_) next.report(problem);
    return std::ranges::count(found_, Severity::Error, &Diagnostic::severity) == 0;
  }

 private:
  std::vector<Diagnostic> found_;
};

}  // namespace yamlx::validators
