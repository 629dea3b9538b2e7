#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "validators/json_schema/check/fault_log.hpp"
#include "validators/json_schema/check/plan.hpp"

namespace yamlx::json_schema {

/// How much a value looks like what a subschema describes. Of the branches of a failed union, the one with
/// the most is taken to be meant.
struct Likeness {
  // What each observation adds to the score.
  static constexpr int listed_key = 2;
  static constexpr int fitting_child = 1;
  static constexpr int child_of_wrong_type = -2;
  static constexpr int unknown_key = -2;
  static constexpr int missing_key = -3;
  static constexpr int other_fault = -1;
  static constexpr int enumerated_child = 3;  ///< or its opposite, if the child is not among the values
  static constexpr int constant_child = 6;    ///< likewise

  std::int32_t score = 0;
  bool has_constant = false;  ///< a child has the one value that it may have, as in `type: copy`
  std::uint16_t missed_hints = 0;
  FaultLog::List first_missed_hint = FaultLog::List::Empty;

  void add(std::int64_t points) {
    constexpr std::int64_t most = std::int64_t{1} << 30U;
    score = static_cast<std::int32_t>(std::clamp(score + points, -most, most));
  }

  void add(const Likeness& other) {
    add(other.score);
    has_constant |= other.has_constant;
    missed_hints = static_cast<std::uint16_t>(std::min(missed_hints + other.missed_hints, 1000));
    if (first_missed_hint == FaultLog::List::Empty) first_missed_hint = other.first_missed_hint;
  }

  [[nodiscard]] std::pair<bool, std::int32_t> rank() const {
    return {has_constant && missed_hints == 0, score};
  }
};

/// What one slot has found in one value so far.
struct Outcome {
  bool is_valid = true;
  bool is_full = false;
  std::uint32_t held = 0;  ///< how many faults the list has
  FaultLog::List faults = FaultLog::List::Empty;
  std::uint64_t contained = 0;  ///< how many items fit its `contains`
  Likeness likeness{};

  /// The flaw of a subschema that the verdict depends on. If there is a fault too, that settles it.
  const Diagnostic* doubt = nullptr;

  [[nodiscard]] const Diagnostic* open_doubt() const { return is_valid ? doubt : nullptr; }
  [[nodiscard]] bool is_surely_valid() const { return is_valid && doubt == nullptr; }
};

/// The outcomes of all the slots of a plan.
struct Outcomes {
  std::vector<Outcome> by_slot;

  /// The faults of children against `unevaluatedProperties` or `unevaluatedItems`. They count only if no
  /// subschema that evaluates those children applies in the end. The key is the slot, and then those
  /// subschemas.
  std::map<std::vector<SlotIndex>, Outcome> unevaluated;

  void reset(const Plan& plan) {
    by_slot.assign(plan.slots.size(), {});
    unevaluated.clear();
  }
};

}  // namespace yamlx::json_schema
