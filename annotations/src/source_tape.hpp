#pragma once

#include <optional>
#include <vector>

#include "places.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx::annotations {

/// Source events on a tape. The first event of each annotated item or entry is marked with its `Place`.
class SourceTape {
 public:
  explicit SourceTape(MemoryBudget& budget) : tape_(budget) {}

  [[nodiscard]] const Tape& tape() const { return tape_; }

  /// Says what the slot that is appended next is: a root, an item, or an entry, which starts with its key.
  void begin_slot(Place place) { places_.begin_slot(place); }

  /// Whether the event ends that slot.
  bool append(const Event& event);

  void clear();

  /// The place that a mark stands for, or nothing for an event without one.
  static std::optional<Place> marked_place(std::uint8_t mark) {
    return mark == 0 ? std::nullopt : std::optional(static_cast<Place>(mark));
  }

  /// Appends the root of the one document that `write` sends, or null if there is none. The comments after it
  /// follow, up to a DocumentEnd. Returns where it starts. `forced` overrides its %YAML directive.
  Tape::Offset append_document(FunctionRef<void(EventSink&)> write, std::optional<YamlVersion> forced);

 private:
  Tape tape_;
  Places places_;
  std::vector<std::optional<Tape::Offset>> slot_starts_{1};  ///< by depth
};

}  // namespace yamlx::annotations
