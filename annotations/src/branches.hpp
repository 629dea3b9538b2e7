#pragma once

#include <cstdint>
#include <utility>

namespace yamlx::annotations {

/// What the conditions of a slot have decided, which an @@else in the next slot goes by.
enum class Outcome : std::uint8_t {
  Unconditional,  ///< also where there is no slot before
  Dropped,        ///< and so were those that it is the @@else of
  Taken,          ///< it, or one that it is the @@else of
};

/// Follows the conditions of the slot that is being expanded. Whoever walks the children of a collection
/// hands the outcome of each to the next.
class Branches {
 public:
  template <typename Work>
  Outcome in_slot(Outcome before, const Work& work) {
    const Slot outer = std::exchange(slot_, {before});
    work();
    const Slot own = std::exchange(slot_, outer);
    return own.is_else && before == Outcome::Taken ? Outcome::Taken : own.outcome;
  }

  /// Of several conditions, the last that is tested decides. Returns its argument.
  bool note_condition(bool is_kept) {
    slot_.outcome = is_kept ? Outcome::Taken : Outcome::Dropped;
    return is_kept;
  }

  /// Returns the outcome of the slot before.
  Outcome note_else() {
    slot_.is_else = true;
    return slot_.before;
  }

 private:
  struct Slot {
    Outcome before = Outcome::Unconditional;
    Outcome outcome = Outcome::Unconditional;
    bool is_else = false;
  };

  Slot slot_;
};

}  // namespace yamlx::annotations
