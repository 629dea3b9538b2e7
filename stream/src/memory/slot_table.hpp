#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "yamlx/stream/detail/spill_buffer.hpp"

namespace yamlx {

/// Where the entry of a key is, with that key's hash. The hash 0 marks a free slot.
struct Slot {
  std::uint64_t hash = 0;
  std::uint64_t entry = 0;

  friend bool operator==(const Slot&, const Slot&) = default;
};

/// Which of `count` places a hash falls in. A greater hash never gets an earlier place.
inline std::uint64_t place_of(std::uint64_t hash, std::uint64_t count) {
  __extension__ using Wide = unsigned __int128;
  return static_cast<std::uint64_t>((Wide{hash} * count) >> 64U);
}

/// A hash table whose slots are also sorted by hash: each is at its hash's place, or as soon after it as the
/// lesser ones allow. So a search reads one spot, and tables are merged by reading and writing them in order.
class SlotTable : Pinned {
 public:
  SlotTable(MemoryBudget& budget, SpillBuffer::Home home) : slots_(budget, home) {}

  [[nodiscard]] std::uint64_t count() const { return count_; }
  [[nodiscard]] std::uint64_t places() const { return places_; }
  [[nodiscard]] bool is_full() const { return 4 * count_ >= 3 * places_; }

  /// The first entry with this hash that `matches` accepts.
  template <typename Matches>
  [[nodiscard]] std::optional<std::uint64_t> find(std::uint64_t hash, const Matches& matches) const {
    for (std::uint64_t offset = offset_for(hash); offset < slots_.size(); offset += sizeof(Slot)) {
      const auto slot = slots_.load<Slot>(offset);
      if (slot.hash == 0 || slot.hash > hash) break;
      if (slot.hash == hash && matches(slot.entry)) return slot.entry;
    }
    return std::nullopt;
  }

  template <typename Visit>
  void for_each_hash(const Visit& visit) const {
    for (Cursor cursor(*this); cursor.slot().hash != 0; cursor.advance()) visit(cursor.slot().hash);
  }

  void insert(Slot slot);

  /// Drops all slots, and has that many places afterwards.
  void reset(std::uint64_t places);

  /// Like `reset`, but with the slots of all `sources`.
  void merge(std::span<const SlotTable* const> sources, std::uint64_t places);

 private:
  /// Goes through the slots that are used. At the end, it has a free one.
  class Cursor {
   public:
    explicit Cursor(const SlotTable& table) : slots_(&table.slots_) { advance(); }

    [[nodiscard]] const Slot& slot() const { return slot_; }

    void advance() {
      for (slot_ = {}; slot_.hash == 0 && next_ < slots_->size(); next_ += sizeof(Slot))
        slot_ = slots_->load<Slot>(next_);
    }

   private:
    const SpillBuffer* slots_;
    std::uint64_t next_ = 0;
    Slot slot_;
  };

  [[nodiscard]] std::uint64_t offset_for(std::uint64_t hash) const {
    return place_of(hash, places_) * sizeof(Slot);
  }
  void pad_to(std::uint64_t offset);

  SpillBuffer slots_;  ///< the last may lie past all places
  std::uint64_t places_ = 0;
  std::uint64_t count_ = 0;
};

}  // namespace yamlx
