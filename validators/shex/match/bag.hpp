#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "validators/shex/schema/compiled.hpp"

namespace yamlx::shex {

/// Arcs that match the same constraints of a shape are interchangeable.
struct ArcClass {
  std::vector<Slot> slots;
  bool is_optional = false;  ///< they may stay unmatched, as incoming arcs may

  friend bool operator<(const ArcClass& left, const ArcClass& right) {
    return std::tie(left.slots, left.is_optional) < std::tie(right.slots, right.is_optional);
  }
};

/// A node's arcs, as a shape sees them.
struct Bag {
  std::vector<std::uint64_t> counts;          ///< by slot: the arcs that have no choice
  std::map<ArcClass, std::uint64_t> classes;  ///< the others

  void reset(const Shape& shape) {
    counts.assign(shape.constraints.size(), 0);
    if (!classes.empty()) classes.clear();
  }

  /// For arcs that match these slots, which are at least one.
  void add(std::span<const Slot> slots, bool is_optional, std::uint64_t count) {
    if (slots.size() == 1 && !is_optional) {
      counts[slots.front()] += count;
    } else {
      add_class(slots, is_optional, count);
    }
  }

 private:
  [[gnu::noinline]] void add_class(std::span<const Slot> slots, bool is_optional, std::uint64_t count) {
    classes[{{slots.begin(), slots.end()}, is_optional}] += count;
  }
};

/// Counts the work of one search, against `ValidatorOptions::max_search`.
class SearchMeter {
 public:
  SearchMeter(std::uint64_t limit, const Position& position) : limit_(limit), position_(position) {}

  void spend(std::uint64_t steps) {
    spent_ += steps;
    if (spent_ > limit_) refuse();
  }

  /// Each class takes memory, so there is room for far fewer of them than of steps.
  void check_size(const Bag& bag, std::size_t slots) const {
    constexpr std::size_t steps_per_slot = 50;
    constexpr std::size_t slots_per_class = 32;
    if (bag.classes.size() * (slots + slots_per_class) * steps_per_slot > limit_) refuse();
  }

 private:
  [[noreturn]] void refuse() const;

  std::uint64_t limit_;
  const Position& position_;
  std::uint64_t spent_ = 0;
};

}  // namespace yamlx::shex
