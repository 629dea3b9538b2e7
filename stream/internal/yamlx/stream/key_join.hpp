#pragma once

#include <cstdint>
#include <deque>
#include <string_view>

#include "yamlx/stream/detail/spill_buffer.hpp"

namespace yamlx {

/// Tells which of many wanted keys are among many given ones. A key store that is on disk would be read at
/// another place for each. Here both kinds go to partitions by their hash, and each partition is settled in
/// memory, so the disk is only used in order.
class KeyJoin {
 public:
  explicit KeyJoin(MemoryBudget& budget);

  // All keys must be given before the first is wanted. Those that are wanted are numbered from 0.
  void give(std::string_view key) { add(key, given); }
  void want(std::string_view key) { add(key, wanted_count_++); }

  void settle();

  /// After `settle`.
  [[nodiscard]] bool is_missing(std::uint64_t number) const;

 private:
  /// In a partition, the key follows it.
  struct Header {
    std::uint64_t key_size;
    std::uint64_t number;
  };

  static constexpr std::uint64_t given = ~std::uint64_t{0};

  void add(std::string_view key, std::uint64_t number);
  void settle(const SpillBuffer& partition);

  MemoryBudget& budget_;
  std::deque<SpillBuffer> partitions_;
  std::uint64_t wanted_count_ = 0;
  SpillBuffer missing_;  ///< a bit for each wanted key
};

}  // namespace yamlx
