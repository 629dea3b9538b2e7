#pragma once

#include <fmt/core.h>

#include "validators/core/check.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::tools {

/// Writes the verdicts on nodes as a result shape map, for --report shapemap.
class ResultMap {
 public:
  explicit ResultMap(Output& output) : output_(output) {}

  void add(const validators::NodeResult& result) {
    output_.put(fmt::format("{}{}@{}{}", is_empty_ ? "" : ",\n", result.node, result.conforms ? "" : "!",
                            result.shape));
    is_empty_ = false;
  }

  void finish() {
    if (!is_empty_) output_.put('\n');
  }

 private:
  Output& output_;
  bool is_empty_ = true;
};

}  // namespace yamlx::tools
