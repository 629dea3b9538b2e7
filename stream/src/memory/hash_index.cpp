#include "memory/hash_index.hpp"

#include <algorithm>

namespace yamlx {
namespace {

constexpr std::uint64_t first_places = 16;

/// The recent table and the filter each get this much even from a budget that is spent.
constexpr std::uint64_t least_index_memory = 4 * SpillBuffer::page_size;

/// When it is full, the filter then lets about 1% of the new hashes through.
constexpr std::uint64_t filter_bits_per_hash = 12;

}  // namespace

HashIndex::HashIndex(MemoryBudget& budget, SpillBuffer& log)
    : budget_(budget),
      log_(log),
      recent_(std::make_unique<SlotTable>(budget, SpillBuffer::Home::Memory)),
      filter_(budget) {}

void HashIndex::clear() {
  recent_->reset(0);
  if (runs_.empty()) return;
  runs_.clear();
  filter_.reset(0);
  filter_capacity_ = 0;
}

void HashIndex::make_room() {
  if (recent_->places() == 0) return recent_->reset(first_places);
  const std::uint64_t places = 2 * recent_->places();
  if (!runs_.empty() || !obtain(places * sizeof(Slot))) return write_run();
  auto larger = std::make_unique<SlotTable>(budget_, SpillBuffer::Home::Memory);
  larger->merge(std::array<const SlotTable*, 1>{recent_.get()}, places);
  recent_ = std::move(larger);
}

/// Whether the recent table may take that much more.
bool HashIndex::obtain(std::uint64_t bytes) {
  const std::uint64_t room = budget_.room();
  const std::uint64_t wanted = bytes + std::min(bytes, budget_.reserve());  // so that some is left for others
  if (bytes <= least_index_memory || room >= wanted) return true;
  if (room + log_.resident_size() < wanted) return false;
  log_.move_to_disk(wanted - room);
  return true;
}

void HashIndex::write_run() {
  log_.move_to_disk(log_.resident_size());
  std::vector<const SlotTable*> sources{recent_.get()};
  std::uint64_t count = recent_->count();
  std::size_t kept = runs_.size();
  for (; kept > 0 && runs_[kept - 1]->count() < 2 * count; --kept) {
    sources.push_back(runs_[kept - 1].get());
    count += sources.back()->count();
  }
  auto run = std::make_unique<SlotTable>(budget_, SpillBuffer::Home::Disk);
  run->merge(sources, count + count / 8);
  runs_.resize(kept);
  runs_.push_back(std::move(run));

  std::uint64_t total = 0;
  for (const std::unique_ptr<SlotTable>& each : runs_) total += each->count();
  if (total <= filter_capacity_) recent_->for_each_hash([this](std::uint64_t hash) { filter_.add(hash); });
  recent_->reset(0);
  if (total > filter_capacity_) rebuild_filter(2 * total);
  // Each index that competes for the budget takes half of what is left, again and again, so they even out.
  recent_->reset(std::max(budget_.room() / 2, least_index_memory) / sizeof(Slot));
}

void HashIndex::rebuild_filter(std::uint64_t count) {
  filter_.reset(0);
  const std::uint64_t wanted = count * filter_bits_per_hash / 8;
  filter_.reset(std::max(std::min(wanted, budget_.room() / 4 * 3), least_index_memory));
  filter_capacity_ = count;
  for (const std::unique_ptr<SlotTable>& run : runs_)
    run->for_each_hash([this](std::uint64_t hash) { filter_.add(hash); });
}

}  // namespace yamlx
