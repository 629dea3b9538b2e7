#pragma once

#include <memory>

#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/diagnostic.hpp"

namespace yamlx::aml {

/// The mapping that reads a node. With neither a mapping nor a failure, more of the node must be seen.
struct ChosenMapping {
  const NodeMapping* mapping = nullptr;
  const NodeMapping* union_mapping = nullptr;  ///< that it is a member of
  bool is_arbitrary = false;                   ///< for a link that tells no member from another
  std::unique_ptr<Diagnostic> failure{};       ///< its path starts at the node

  [[nodiscard]] bool is_open() const { return mapping == nullptr && !failure; }
};

}  // namespace yamlx::aml
