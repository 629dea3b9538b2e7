#pragma once

#include <cstdint>

#include "yamlx/stream/event.hpp"

namespace yamlx {

/// Checks resolved documents against a schema. What must hold between them holds across all that it is sent.
class DataValidator : public EventSink {
 public:
  /// Reports what could be told only at the end, such as a reference whose target has not come.
  virtual void finish() = 0;

  /// Empty ones do not count.
  [[nodiscard]] virtual std::uint64_t documents() const = 0;
};

}  // namespace yamlx
