#include "yamlx/stream/key_join.hpp"

#include <algorithm>
#include <functional>
#include <string>

#include "memory/page_cache.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx {
namespace {

/// Each partition is an open file with a cache. One that is too large for memory is settled more slowly.
std::uint64_t partition_count(const MemoryBudget& budget) {
  constexpr std::uint64_t least_cost = (PageCache::least_frames + 1) * MemoryBudget::page_cost;
  return std::clamp<std::uint64_t>(budget.reserve() / least_cost, 2, 64);
}

}  // namespace

KeyJoin::KeyJoin(MemoryBudget& budget) : budget_(budget), missing_(budget) {
  while (partitions_.size() < partition_count(budget))
    partitions_.emplace_back(budget, SpillBuffer::Home::Disk);
}

void KeyJoin::add(std::string_view key, std::uint64_t number) {
  // This is another hash than a key store's, which needs all of its own to vary within a partition.
  SpillBuffer& partition = partitions_[std::hash<std::string_view>()(key) % partitions_.size()];
  partition.append(bytes_of(Header{key.size(), number}));
  partition.append(key);
}

void KeyJoin::settle() {
  missing_.append_zeros(wanted_count_ / 8 + 1);
  for (; !partitions_.empty(); partitions_.pop_back()) settle(partitions_.back());
}

void KeyJoin::settle(const SpillBuffer& partition) {
  KeyStore<bool> keys(budget_);
  std::string scratch;
  for (std::uint64_t offset = 0; offset < partition.size();) {
    const auto [key_size, number] = partition.load<Header>(offset);
    const std::string_view key = partition.view(offset + sizeof(Header), key_size, scratch);
    offset += sizeof(Header) + key_size;
    if (number == given) {
      keys.set(key, true);
    } else if (!keys.find(key)) {
      const unsigned bits = missing_.load<std::uint8_t>(number / 8) | 1U << (number % 8);
      missing_.write(number / 8, bytes_of(static_cast<std::uint8_t>(bits)));
    }
  }
}

bool KeyJoin::is_missing(std::uint64_t number) const {
  return (missing_.load<std::uint8_t>(number / 8) & 1U << (number % 8)) != 0;
}

}  // namespace yamlx
