#pragma once

#include <string_view>

#include "yamlx/aml/dialect.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::aml {

/// Which dialect the documents of a stream are instances of. Its members throw `RunError` if that is not
/// loaded.
class DialectChoice {
 public:
  explicit DialectChoice(const Dialects& dialects) : dialects_(dialects) {}

  /// A header holds until the next one.
  void take_header(const Event& header);

  /// For the document that starts at `root`.
  [[nodiscard]] const Dialect& current(const Position& root) const;

  /// Checks the value of a root's `$dialect` key.
  void confirm(const Event& title) const;

 private:
  [[nodiscard]] const Dialect& find(std::string_view title, const Position& position) const;
  [[nodiscard]] std::string loaded_titles() const;

  const Dialects& dialects_;
  const Dialect* from_header_ = nullptr;
};

}  // namespace yamlx::aml
