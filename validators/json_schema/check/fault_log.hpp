#pragma once

// Most faults are in branches that turn out not to matter. So a fault is only noted, and gets its words and
// its path if it is reported. The notes form lists that share their parts, since one subschema may serve
// many.

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "validators/json_schema/schema/subschema.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/records.hpp"

namespace yamlx::json_schema {

struct Fault {
  enum class Cause : std::uint8_t {
    Keyword,
    FalseSchema,
    TooMany,  ///< it stands for the faults that a full list has had no room for
  };

  const Subschema* schema = nullptr;
  Keyword keyword{};
  Cause cause = Cause::Keyword;
  Event found{};            ///< the first event of the value or the key
  std::uint64_t count = 0;  ///< of characters, items or keys; or an earlier item's index
  const Subschema::RequiredKey* missing = nullptr;  ///< for the keywords that require keys
  std::array<Position, 2> related{};                ///< an earlier item, or two branches that both fit
};

/// Keeps lists of faults within the memory budget.
class FaultLog {
 public:
  enum class List : std::uint64_t { Empty = std::numeric_limits<std::uint64_t>::max() };

  /// What counts as one finding.
  struct Item {
    Fault fault;  ///< for a union that has failed, that keyword. `found.text` is empty
    std::string text;
    std::string path;
    bool is_union = false;
    List meant = List::Empty;    ///< the faults of the closest branch
    std::vector<List> rivals{};  ///< those of each branch that is as close
  };

  explicit FaultLog(MemoryBudget& budget) : records_(budget) {}

  List of(const Fault& fault);
  List of_union(const Fault& fault, List meant, std::span<const List> rivals);
  List below(const PathStep& step, List list);
  List joined(List first, List second);

  /// The first items of a list, whose value has this path.
  [[nodiscard]] std::vector<Item> first_items(List list, const std::string& path, std::size_t most) const;

  /// Visits the items that no earlier call has, although they may be in other lists too.
  void take_items(List list, const std::string& path, FunctionRef<void(const Item&)> visit);

  [[nodiscard]] std::uint64_t size() const { return records_.size(); }
  void truncate(std::uint64_t size) {
    if (size < records_.size()) records_.truncate(size);
  }

 private:
  struct Cell {
    enum class Kind : std::uint8_t { Fault, Union, Rival, BelowKey, BelowIndex, Join };

    Kind kind{};
    bool is_taken = false;
    List first = List::Empty;
    List second = List::Empty;
    Handle<Fault> fault{};
    Records::Text text{};
    std::uint64_t index = 0;
  };

  List add(const Cell& cell) { return List{records_.add(cell).offset}; }
  static Handle<Cell> handle_of(List list) { return {static_cast<std::uint64_t>(list)}; }
  Handle<Fault> keep(Fault fault);
  [[nodiscard]] Item item_of(const Cell& cell, const std::string& path) const;

  /// `enter` may have a cell skipped, and `visit` may end the walk, by returning false.
  void walk(List list, std::string path, FunctionRef<bool(List, Cell)> enter,
            FunctionRef<bool(const Item&)> visit) const;

  Records records_;
};

}  // namespace yamlx::json_schema
