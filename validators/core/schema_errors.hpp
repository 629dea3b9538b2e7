#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx::validators {

/// Gathers the errors of a schema, so that one run shows them all.
class SchemaErrors {
 public:
  explicit SchemaErrors(DiagnosticSink& problems) : problems_(problems) {}

  void add(Diagnostic error) { errors_.push_back(std::move(error)); }

  /// Notes the `InputError` of the work, and then returns false. One for a limit ends the compilation.
  bool attempt(FunctionRef<void()> work) {
    try {
      work();
      return true;
    } catch (const InputError& error) {
      if (error.diagnostic().code == codes::limit) throw;
      add(error.diagnostic());
      return false;
    }
  }

  [[nodiscard]] std::size_t count() const { return errors_.size(); }

  /// Reports each once, in the order of the text. The last is thrown instead, as an `InputError`.
  void refuse_if_any() {
    const auto key = [](const Diagnostic& error) {
      return std::tie(error.position.origin.step, error.position.line, error.position.column, error.message);
    };
    std::ranges::sort(errors_, {}, key);
    const auto is_same = [&key](const Diagnostic& left, const Diagnostic& right) {
      return key(left) == key(right);
    };
    errors_.erase(std::unique(errors_.begin(), errors_.end(), is_same), errors_.end());
    for (const Diagnostic& error : errors_) {
      if (&error == &errors_.back()) throw InputError(error);
      problems_.report(error);
    }
  }

 private:
  DiagnosticSink& problems_;
  std::vector<Diagnostic> errors_;
};

}  // namespace yamlx::validators
