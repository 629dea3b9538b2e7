#include "memory/slot_table.hpp"

#include <algorithm>
#include <vector>

namespace yamlx {

void SlotTable::insert(Slot slot) {
  ++count_;
  for (std::uint64_t offset = offset_for(slot.hash); offset < slots_.size(); offset += sizeof(Slot)) {
    const auto other = slots_.load<Slot>(offset);
    if (other.hash != 0 && other.hash <= slot.hash) continue;
    slots_.write(offset, bytes_of(slot));
    if (other.hash == 0) return;
    slot = other;
  }
  slots_.append(bytes_of(slot));
}

void SlotTable::reset(std::uint64_t places) {
  slots_.truncate(0);
  places_ = places;
  count_ = 0;
  pad_to(places * sizeof(Slot));
}

void SlotTable::merge(std::span<const SlotTable* const> sources, std::uint64_t places) {
  reset(0);
  places_ = places;
  std::vector<Cursor> cursors;
  for (const SlotTable* const source : sources) {
    if (source->count() > 0) cursors.emplace_back(*source);
  }
  for (Slot last; !cursors.empty();) {
    const auto least =
        std::ranges::min_element(cursors, {}, [](const Cursor& cursor) { return cursor.slot().hash; });
    if (least->slot() != last) {
      last = least->slot();
      pad_to(offset_for(last.hash));
      slots_.append(bytes_of(last));
      ++count_;
    }
    least->advance();
    if (least->slot().hash == 0) cursors.erase(least);
  }
  pad_to(places * sizeof(Slot));
}

void SlotTable::pad_to(std::uint64_t offset) {
  if (offset > slots_.size()) slots_.append_zeros(offset - slots_.size());
}

}  // namespace yamlx
