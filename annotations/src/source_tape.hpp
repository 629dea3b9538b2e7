#pragma once

// A *slot* is an item, an entry or a root, with the comments above it. If an annotation gives no node, its
// whole slot is dropped; so where one starts has to be known before any of it is output.

#include <optional>
#include <vector>

#include "yamlx/annotations/annotation.hpp"
#include "yamlx/stream/tape.hpp"

namespace yamlx::annotations {

/// The place of the next node in a stream of events.
class Places {
 public:
  [[nodiscard]] Place next() const { return next_; }
  [[nodiscard]] std::size_t depth() const { return outer_.size(); }
  void set_next(Place place) { next_ = place; }

  /// Whether the event ends a slot.
  bool take(EventKind kind) {
    switch (kind) {
      case EventKind::Scalar:
      case EventKind::Alias: return end_node();
      case EventKind::MappingStart: return push(Place::Key);
      case EventKind::SequenceStart: return push(Place::Item);
      case EventKind::AnnotationStart: return push(Place::Argument);
      case EventKind::MappingEnd:
      case EventKind::SequenceEnd: pop(); return end_node();
      case EventKind::AnnotationEnd: pop(); return false;
      default: return false;
    }
  }

  static constexpr Place after_node(Place place) {
    if (place == Place::Key) return Place::Value;
    return place == Place::Value ? Place::Key : place;
  }

 private:
  bool end_node() {
    next_ = after_node(next_);
    return next_ != Place::Value;
  }

  bool push(Place inner) {
    outer_.push_back(std::exchange(next_, inner));
    return false;
  }

  void pop() {
    next_ = outer_.back();
    outer_.pop_back();
  }

  Place next_ = Place::Root;
  std::vector<Place> outer_;
};

/// Source events on a tape. The first event of each item or entry with an annotation is marked with its
/// `Place`.
class SourceTape {
 public:
  explicit SourceTape(MemoryBudget& budget) : tape_(budget) {}

  [[nodiscard]] const Tape& tape() const { return tape_; }

  /// Says what the slot that is appended next is: a root, an item, or an entry, which starts with its key.
  void begin_slot(Place place) { places_.set_next(place); }

  /// Whether the event ends that slot.
  bool append(const Event& event);

  void clear();

  /// The place that a mark stands for, or nothing for an event without one.
  static std::optional<Place> marked_place(std::uint8_t mark) {
    return mark == 0 ? std::nullopt : std::optional(static_cast<Place>(mark));
  }

  /// Appends the root of the one document that `write` sends, or null if there is none. The comments around
  /// it follow on the tape, up to a DocumentEnd. Returns where it starts.
  Tape::Offset append_document(FunctionRef<void(EventSink&)> write);

 private:
  Tape tape_;
  Places places_;
  std::vector<std::optional<Tape::Offset>> slot_starts_{1};  ///< by depth
};

}  // namespace yamlx::annotations
