#pragma once

#include <cstdint>

namespace yamlx {

/// The file that a piece of text is in, and the loop turns and aliases that brought it here.
/// It is a plain value, so it can be copied and spilled freely. `Origins` makes and explains it.
struct Origin {
  std::uint32_t step = 0;
  std::uint32_t turns = 0;

  friend bool operator==(Origin, Origin) = default;
};

/// Lines and columns count from 1, and columns count characters. Line 0 means "nowhere".
struct Position {
  std::uint64_t line = 0;
  std::uint64_t column = 0;
  Origin origin;

  friend bool operator==(const Position&, const Position&) = default;
};

}  // namespace yamlx
