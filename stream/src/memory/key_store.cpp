// An entry is the key's size, the key and the value. A size takes one byte, or else a mark and eight more.

#include "yamlx/stream/key_store.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <string>

#include "memory/hash_index.hpp"

namespace yamlx {
namespace {

constexpr std::uint8_t long_key_mark = 255;

/// Never 0, which marks a free slot.
std::uint64_t hash_of(std::string_view key) {
  return XXH3_64bits(key.data(), key.size()) | 1U;
}

std::uint64_t value_offset_in(std::uint64_t entry, std::uint64_t key_size) {
  return entry + 1 + (key_size < long_key_mark ? 0 : sizeof key_size) + key_size;
}

std::uint64_t key_size_in(const SpillBuffer& entries, std::uint64_t entry) {
  const auto size = entries.load<std::uint8_t>(entry);
  return size < long_key_mark ? size : entries.load<std::uint64_t>(entry + 1);
}

/// Tells whether an entry has the key.
auto matcher_of(const SpillBuffer& entries, std::string_view key) {
  return [&entries, key](std::uint64_t entry) {
    std::string scratch;
    return key_size_in(entries, entry) == key.size() &&
           entries.view(value_offset_in(entry, key.size()) - key.size(), key.size(), scratch) == key;
  };
}

}  // namespace

KeyIndex::KeyIndex(MemoryBudget& budget, std::size_t value_size)
    : value_size_(value_size), entries_(budget), index_(std::make_unique<HashIndex>(budget, entries_)) {}

KeyIndex::~KeyIndex() = default;

std::optional<std::uint64_t> KeyIndex::find(std::string_view key) const {
  if (entries_.size() == 0) return std::nullopt;
  const std::uint64_t hash = hash_of(key);
  std::optional<std::uint64_t> entry = index_->find_recent(hash, matcher_of(entries_, key));
  if (!entry) entry = index_->find_in_runs(hash, matcher_of(entries_, key));
  return entry ? std::optional(value_offset_in(*entry, key.size())) : std::nullopt;
}

KeyIndex::Entry KeyIndex::find_or_add(std::string_view key) {
  const std::uint64_t hash = hash_of(key);
  if (const std::optional<std::uint64_t> recent = index_->find_recent(hash, matcher_of(entries_, key)))
    return {value_offset_in(*recent, key.size()), false};
  // An old key that comes again may come often, so it too becomes a recent one.
  const std::optional<std::uint64_t> old = index_->find_in_runs(hash, matcher_of(entries_, key));
  index_->add({hash, old.value_or(entries_.size())});
  if (old) return {value_offset_in(*old, key.size()), false};
  entries_.append(bytes_of(static_cast<std::uint8_t>(std::min<std::size_t>(key.size(), long_key_mark))));
  if (key.size() >= long_key_mark) entries_.append(bytes_of(std::uint64_t{key.size()}));
  entries_.append(key);
  entries_.append_zeros(value_size_);
  return {entries_.size() - value_size_, true};
}

void KeyIndex::for_each(FunctionRef<void(std::uint64_t, std::uint64_t)> visit) const {
  for (std::uint64_t entry = 0; entry < entries_.size();) {
    const std::uint64_t key_size = key_size_in(entries_, entry);
    const std::uint64_t value_offset = value_offset_in(entry, key_size);
    visit(value_offset - key_size, value_offset);
    entry = value_offset + value_size_;
  }
}

void KeyIndex::clear() {
  if (entries_.size() == 0) return;
  entries_.truncate(0);
  index_->clear();
}

}  // namespace yamlx
