#pragma once

// Values are compared by digests of 128 bits, so that none has to be kept. Equal values have the same one,
// however their numbers are spelt and their keys are ordered.

#include <compare>
#include <cstdint>
#include <string_view>

#include "yamlx/stream/tree.hpp"

namespace yamlx::json_schema {

struct Digest {
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  static Digest of_string(std::string_view text);
  static Digest of_scalar(const Event& scalar);
  static Digest of(const TreeNode& node);

  // A collection's digest starts as zero, takes each child, and is then closed.
  void add_item(const Digest& item);
  void add_entry(const Digest& key, const Digest& value);
  [[nodiscard]] Digest closed(bool is_mapping) const;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the "< 0" that the compiler writes
  friend auto operator<=>(const Digest&, const Digest&) = default;
};

}  // namespace yamlx::json_schema
