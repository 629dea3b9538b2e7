// An entry is the key's size, the key and the value. The table probes linearly from the place that the *high*
// bits of a hash give, so it is nearly sorted by hash: growing it reads and writes pages in order, which is
// what keeps it fast on disk.

#include "yamlx/stream/key_store.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <bit>
#include <cassert>
#include <string>

namespace yamlx {
namespace {

using KeySize = std::uint64_t;

constexpr std::uint64_t initial_slots = 16;

/// Never 0, which marks a free slot.
std::uint64_t hash_of(std::string_view key) {
  return XXH3_64bits(key.data(), key.size()) | 1U;
}

std::uint64_t home_of(std::uint64_t hash, std::uint64_t slot_count) {
  return hash >> (std::countl_zero(slot_count) + 1);
}

}  // namespace

struct KeyIndex::Slot {
  std::uint64_t hash;
  std::uint64_t entry_offset;
};

struct KeyIndex::Probe {
  std::uint64_t slot_offset = 0;
  std::optional<std::uint64_t> value_offset;
};

KeyIndex::KeyIndex(MemoryBudget& budget, std::size_t value_size)
    : budget_(budget),
      value_size_(value_size),
      entries_(budget),
      slots_(std::make_unique<SpillBuffer>(budget)) {}

KeyIndex::Probe KeyIndex::probe(std::string_view key, std::uint64_t hash) const {
  const std::uint64_t slot_count = slots_->size() / sizeof(Slot);
  assert(std::has_single_bit(slot_count) && count_ < slot_count);  // so a free slot ends the search
  std::string scratch;
  for (std::uint64_t index = home_of(hash, slot_count);; index = (index + 1) & (slot_count - 1)) {
    const auto slot = slots_->load<Slot>(index * sizeof(Slot));
    if (slot.hash == 0) return {index * sizeof(Slot), std::nullopt};
    const std::uint64_t key_offset = slot.entry_offset + sizeof(KeySize);
    if (slot.hash == hash && entries_.load<KeySize>(slot.entry_offset) == key.size() &&
        entries_.view(key_offset, key.size(), scratch) == key) {
      return {index * sizeof(Slot), key_offset + key.size()};
    }
  }
}

std::optional<std::uint64_t> KeyIndex::find(std::string_view key) const {
  if (count_ == 0) return std::nullopt;
  return probe(key, hash_of(key)).value_offset;
}

KeyIndex::Entry KeyIndex::find_or_add(std::string_view key) {
  if (count_ == 0) slots_->append_zeros(initial_slots * sizeof(Slot));
  if (count_ * 2 >= slots_->size() / sizeof(Slot)) grow();
  const std::uint64_t hash = hash_of(key);
  const Probe found = probe(key, hash);
  if (found.value_offset) return {*found.value_offset, false};
  slots_->write(found.slot_offset, bytes_of(Slot{hash, entries_.size()}));
  entries_.append(bytes_of(KeySize{key.size()}));
  entries_.append(key);
  entries_.append_zeros(value_size_);
  ++count_;
  return {entries_.size() - value_size_, true};
}

void KeyIndex::grow() {
  auto larger = std::make_unique<SpillBuffer>(budget_);
  larger->append_zeros(slots_->size() * 2);
  const std::uint64_t slot_count = larger->size() / sizeof(Slot);
  for (std::uint64_t offset = 0; offset < slots_->size(); offset += sizeof(Slot)) {
    const auto slot = slots_->load<Slot>(offset);
    if (slot.hash == 0) continue;
    std::uint64_t index = home_of(slot.hash, slot_count);
    while (larger->load<Slot>(index * sizeof(Slot)).hash != 0) index = (index + 1) & (slot_count - 1);
    larger->write(index * sizeof(Slot), bytes_of(slot));
  }
  slots_ = std::move(larger);
}

void KeyIndex::for_each(FunctionRef<void(std::uint64_t, std::uint64_t)> visit) const {
  for (std::uint64_t offset = 0; offset < entries_.size();) {
    const auto size = entries_.load<KeySize>(offset);
    visit(offset + sizeof size, offset + sizeof size + size);
    offset += sizeof size + size + value_size_;
  }
}

void KeyIndex::clear() {
  if (std::exchange(count_, 0) == 0) return;
  entries_.truncate(0);
  slots_->truncate(0);
}

}  // namespace yamlx
