#pragma once

// On a tape, a collection's children are found by walking them. One that is searched often, and far, gets an
// index.
//
// Tapes are cut back and written anew all the time, and nobody tells the index. So the count of long searches
// is kept in the mark of the collection's start. New events have no mark, and so no stale entry can be taken
// for theirs.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/annotations/value.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

class ChildIndex {
 public:
  /// Stands for the entries of one collection.
  struct Table {
    std::uint64_t number;
    std::uint64_t size;  ///< in items or keys
  };

  explicit ChildIndex(MemoryBudget& budget) : tables_(budget), children_(budget) {}

  /// Counts a search that has walked past so many children.
  static void note_walk(const Value& collection, std::uint64_t children);

  /// Nothing while the collection has not earned one.
  std::optional<Table> table_of(const Value& collection, ExpansionMeter& meter) {
    if (collection.node().head().mark < walks_before_index) return std::nullopt;
    return find_or_make(collection, meter);
  }

  std::optional<Value::Handle> find_key(Table table, std::string_view key) {
    return children_.find(key_of(table, key));
  }
  std::optional<Value::Handle> find_item(Table table, std::uint64_t index) {
    return find_key(table, bytes_of(index));
  }

  /// Drops all entries now and then, since those of a document's own nodes are stale after it.
  void end_document();

 private:
  static constexpr std::uint8_t walks_before_index = 8;
  static constexpr std::uint8_t indexed = walks_before_index + 1;

  Table find_or_make(const Value& collection, ExpansionMeter& meter);
  std::string_view key_of(Table table, std::string_view key) {
    return key_.assign(bytes_of(table.number)).append(key);
  }

  KeyStore<Table> tables_;  ///< by the collection's tape and offset
  KeyStore<Value::Handle> children_;
  std::uint64_t table_count_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t entries_before_clearing_ = 100'000;
  std::string key_;
};

}  // namespace yamlx::annotations
