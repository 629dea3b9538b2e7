#pragma once

// Equality and order as in Python: 1 equals 1.0 and true, and only values of one kind have an order.

#include <compare>
#include <optional>
#include <unordered_map>

#include "expression/workspace.hpp"

namespace yamlx::annotations::expression {

bool are_equal(Workspace& work, const Datum& left, const Datum& right, std::size_t depth = 0);
std::partial_ordering order_of(Workspace& work, const Datum& left, const Datum& right, std::size_t depth = 0);

/// `item in container`.
bool contains(Workspace& work, const Datum& container, const Datum& item);

/// Like `std::string_view::find`, but never in quadratic time.
std::size_t find_text(std::string_view text, std::string_view part);

/// Numbers distinct values in the order in which they come.
class DatumSet {
 public:
  explicit DatumSet(Workspace& work) : work_(work), members_(work) {}

  /// The value's number, and whether it is new.
  std::pair<std::size_t, bool> add(const Datum& value);
  bool has(const Datum& value) { return find(value, hash_of(value, 0)).has_value(); }

 private:
  std::size_t hash_of(const Datum& value, std::size_t depth);
  std::optional<std::size_t> find(const Datum& value, std::size_t hash);

  Workspace& work_;
  ListDraft members_;
  std::unordered_multimap<std::size_t, std::size_t> numbers_by_hash_;
};

/// Gathers the entries of a mapping. A key keeps its first place, and gets its last value.
class DictDraft {
 public:
  explicit DictDraft(Workspace& work) : work_(work), keys_(work), entries_(work) {}

  /// The place of the key's value, which is null if the key is new, and whether it is.
  std::pair<Datum*, bool> entry(const Datum& key);

  bool set(const Datum& key, const Datum& value) {
    *entry(key).first = value;
    return true;
  }

  Datum finish() { return work_.dict(entries_.items()); }

 private:
  Workspace& work_;
  DatumSet keys_;
  ListDraft entries_;
};

}  // namespace yamlx::annotations::expression
