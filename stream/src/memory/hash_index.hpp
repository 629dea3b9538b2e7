#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "memory/hash_filter.hpp"
#include "memory/slot_table.hpp"

namespace yamlx {

/// Finds the entries of a log by the hashes of their keys, and never writes to the disk out of order.
///
/// Slots go into the *recent* table, which is in memory. When that is full and cannot grow, it is written to
/// the disk as a *run*, and runs of like size are merged. A filter in memory knows the hashes of all runs, so
/// the disk is hardly ever asked for a key that is new.
class HashIndex : Pinned {
 public:
  /// Memory serves slots better than entries, so the index may take that of the log.
  HashIndex(MemoryBudget& budget, SpillBuffer& log);

  template <typename Matches>
  [[nodiscard]] std::optional<std::uint64_t> find_recent(std::uint64_t hash, const Matches& matches) const {
    return recent_->find(hash, matches);
  }

  template <typename Matches>
  [[nodiscard]] std::optional<std::uint64_t> find_in_runs(std::uint64_t hash, const Matches& matches) const {
    if (runs_.empty() || !filter_.may_have(hash)) return std::nullopt;
    for (const std::unique_ptr<SlotTable>& run : runs_) {
      if (const std::optional<std::uint64_t> entry = run->find(hash, matches)) return entry;
    }
    return std::nullopt;
  }

  /// A run may have the slot too.
  void add(const Slot& slot) {
    if (recent_->is_full()) make_room();
    recent_->insert(slot);
  }

  void clear();

 private:
  void make_room();
  bool obtain(std::uint64_t bytes);
  void write_run();
  void rebuild_filter(std::uint64_t count);

  MemoryBudget& budget_;
  SpillBuffer& log_;
  std::unique_ptr<SlotTable> recent_;
  std::vector<std::unique_ptr<SlotTable>> runs_;  ///< the largest first, which most likely has a key
  HashFilter filter_;
  std::uint64_t filter_capacity_ = 0;  ///< the number of hashes that it was made for
};

}  // namespace yamlx
