#include "dialect/problems.hpp"

#include <algorithm>
#include <tuple>

namespace yamlx::aml {

void Problems::report_all(DiagnosticSink& findings) {
  sort();
  for (Problem& problem : problems_) {
    if (problem.gravity == Gravity::Warning) problem.diagnostic.severity = Severity::Warning;
    findings.report(problem.diagnostic);
  }
}

void Problems::report_for_use(DiagnosticSink& warnings) {
  sort();
  if (has_fatal())
    throw RunError(std::ranges::find(problems_, Gravity::Fatal, &Problem::gravity)->diagnostic);
  for (Problem& problem : problems_) {
    problem.diagnostic.severity = Severity::Warning;
    if (problem.gravity == Gravity::Violation) warnings.report(problem.diagnostic);
  }
}

void Problems::add(Gravity gravity, Diagnostic diagnostic) {
  fatal_count_ += gravity == Gravity::Fatal ? 1 : 0;
  problems_.push_back({gravity, std::move(diagnostic)});
}

// What is inherited is checked again in each heir, and is reported once.
void Problems::sort() {
  const auto key = [](const Problem& problem) {
    const Diagnostic& diagnostic = problem.diagnostic;
    return std::tie(diagnostic.position.origin.step, diagnostic.position.line, diagnostic.position.column,
                    diagnostic.message);
  };
  std::ranges::sort(problems_, {}, key);
  const auto is_same = [&key](const Problem& left, const Problem& right) { return key(left) == key(right); };
  problems_.erase(std::unique(problems_.begin(), problems_.end(), is_same), problems_.end());
}

}  // namespace yamlx::aml
