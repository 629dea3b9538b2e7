#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "yamlx/stream/rdf_node.hpp"

namespace yamlx::shex {

/// One use of a semantic action.
struct ActionCall {
  std::string_view code{};
  std::optional<RdfNode> focus{};  ///< none for a start action

  // For the action of a triple constraint.
  std::optional<RdfNode> subject{};
  std::string_view predicate{};
  std::optional<RdfNode> object{};

  /// A failure is being explained: give the same answer as before, and do nothing else.
  bool is_replay = false;
};

/// Returns whether the action succeeds. It may be called more than once for the same triple.
using Extension = std::function<bool(const ActionCall&)>;

inline constexpr std::uint64_t default_max_search = 50'000'000;

}  // namespace yamlx::shex
