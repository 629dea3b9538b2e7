#pragma once

// Findings name their place in a document with a JSON Pointer (RFC 6901), such as "/services/0/host".

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace yamlx {

/// The way from one open node of a stage to the next. Any of its parts may be absent.
struct PathStep {
  static constexpr std::uint64_t no_index = std::numeric_limits<std::uint64_t>::max();

  std::optional<std::string_view> key{};
  std::uint64_t index = no_index;
  std::optional<std::string_view>
      entry_key{};  ///< for a property whose values are a mapping's, as by `mapKey`
};

// Each extends a pointer.
void append_path(std::string& path, std::string_view key);
void append_path(std::string& path, std::uint64_t index);
void append_step(std::string& path, const PathStep& step);

}  // namespace yamlx
