#pragma once

#include "yamlx/stream/event.hpp"

namespace yamlx::values {

/// Lets a validator pass over a node that it has refused.
class NodeSkipper {
 public:
  /// For the first event of the node.
  void skip(const Event& start) { depth_ = starts_collection(start.kind) ? 1 : 0; }

  /// Takes each event, and tells whether it belongs to that node.
  bool skips(const Event& event) {
    if (depth_ == 0) return false;
    if (starts_collection(event.kind)) ++depth_;
    if (ends_collection(event.kind)) --depth_;
    if (event.kind == EventKind::DocumentStart) depth_ = 0;  // the last one has ended in an error
    return true;
  }

 private:
  std::size_t depth_ = 0;
};

}  // namespace yamlx::values
