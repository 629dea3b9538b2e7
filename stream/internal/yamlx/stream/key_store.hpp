#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "yamlx/stream/detail/spill_buffer.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx {

class HashIndex;

/// The part of `KeyStore` that does not depend on the type of its values: a log of entries, and an index that
/// points into it.
class KeyIndex : Pinned {
 public:
  KeyIndex(MemoryBudget& budget, std::size_t value_size);
  ~KeyIndex();

  struct Entry {
    std::uint64_t value_offset;
    bool is_new;
  };

  [[nodiscard]] std::optional<std::uint64_t> find(std::string_view key) const;
  Entry find_or_add(std::string_view key);
  void for_each(FunctionRef<void(std::uint64_t key_offset, std::uint64_t value_offset)> visit) const;
  void clear();

  [[nodiscard]] SpillBuffer& entries() { return entries_; }
  [[nodiscard]] const SpillBuffer& entries() const { return entries_; }

 private:
  std::size_t value_size_;
  SpillBuffer entries_;
  std::unique_ptr<HashIndex> index_;
};

/// A map from strings to plain values, within the memory budget.
template <typename Value>
class KeyStore {
 public:
  explicit KeyStore(MemoryBudget& budget) : index_(budget, sizeof(Value)) {}

  [[nodiscard]] std::optional<Value> find(std::string_view key) const {
    const std::optional<std::uint64_t> offset = index_.find(key);
    if (!offset) return std::nullopt;
    return index_.entries().template load<Value>(*offset);
  }

  void set(std::string_view key, const Value& value) {
    index_.entries().write(index_.find_or_add(key).value_offset, bytes_of(value));
  }

  /// Adds the entry, unless the key is there: then returns the value that it has.
  std::optional<Value> insert(std::string_view key, const Value& value) {
    const KeyIndex::Entry entry = index_.find_or_add(key);
    if (!entry.is_new) return index_.entries().template load<Value>(entry.value_offset);
    index_.entries().write(entry.value_offset, bytes_of(value));
    return std::nullopt;
  }

  // Both go in the order in which the keys were added.
  void for_each_key(FunctionRef<void(std::string_view)> visit) const {
    std::string scratch;
    std::string copy;
    index_.for_each([&](std::uint64_t key, std::uint64_t value) {
      // `visit` may add keys, which may move the entries to the disk.
      visit(copy = index_.entries().view(key, value - key, scratch));
    });
  }
  void for_each(FunctionRef<void(const Value&)> visit) const {
    index_.for_each([&](std::uint64_t /*key_offset*/, std::uint64_t offset) {
      visit(index_.entries().template load<Value>(offset));
    });
  }

  /// If so, finding a key that is there may take a read. See `KeyJoin`.
  [[nodiscard]] bool has_spilled() const {
    return index_.entries().size() > index_.entries().resident_size();
  }

  void clear() { index_.clear(); }

 private:
  KeyIndex index_;
};

}  // namespace yamlx
