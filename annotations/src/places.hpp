#pragma once

// A *slot* is an item, an entry or a root, with the comments above it. If an annotation gives no node, its
// whole slot is dropped; so where one starts has to be known before any of it is output.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// The place of the next node in a stream of events.
class Places {
 public:
  [[nodiscard]] Place next() const { return next_; }
  /// Where the current slot starts: an entry does at its key.
  [[nodiscard]] Place slot() const { return next_ == Place::Value ? Place::Key : next_; }
  [[nodiscard]] std::size_t depth() const { return outer_.size(); }
  void begin_slot(Place place) {
    next_ = place;
    progress_ = Progress::Nothing;
  }

  /// What an event is to the slot that it is in, or that comes next.
  enum class Role : std::uint8_t {
    Part,
    Last,
    Apart,  ///< the slot starts after it
  };

  Role take(const Event& event) {
    const EventKind previous = std::exchange(previous_, event.kind);
    switch (event.kind) {
      case EventKind::Scalar:
      case EventKind::Alias: return end_node();
      case EventKind::MappingStart: return push(Place::Key);
      case EventKind::SequenceStart: return push(Place::Item);
      case EventKind::AnnotationStart: return push(Place::Argument);
      case EventKind::MappingEnd:
      case EventKind::SequenceEnd: pop(); return end_node();
      case EventKind::AnnotationEnd: pop(); return take_part(Progress::Node);
      case EventKind::Anchor:
      case EventKind::Tag:
      case EventKind::Spelling: return take_part(Progress::Node);
      case EventKind::Comment:
        return progress_ == Progress::Nothing && is_trailing_comment(event) ? Role::Apart
                                                                            : take_part(Progress::Comments);
      case EventKind::BlankLine:
        // A comment with a blank line below it is a heading, and speaks of more than one slot.
        return progress_ == Progress::Comments && previous == EventKind::Comment
                   ? restart(Role::Apart)
                   : take_part(Progress::Comments);
      default: return progress_ == Progress::Node ? Role::Part : restart(Role::Apart);
    }
  }

  /// Like `take` for the first events, as long as they are bare nodes and no key is a collection. It stops
  /// where a slot starts, and returns how many it has taken.
  std::size_t skim(std::span<const Event> events) {
    Place next = next_;
    std::size_t count = 0;
    for (; count < events.size(); ++count) {
      const EventKind kind = events[count].kind;
      if (kind == EventKind::Scalar) {
        next = after_node(next);
      } else if (ends_collection(kind)) {
        next = after_node(outer_.back());
        outer_.pop_back();
      } else if (starts_collection(kind) && next != Place::Key) {
        outer_.push_back(Place{next});
        next = kind == EventKind::MappingStart ? Place::Key : Place::Item;
      } else {
        break;
      }
    }
    const bool is_after_key = count > 0 && next == Place::Value;
    if (is_after_key) --count;
    if (count == 0) return 0;
    begin_slot(is_after_key ? Place::Key : next);
    previous_ = events[count - 1].kind;
    return count;
  }

  static constexpr Place after_node(Place place) {
    if (place == Place::Key) return Place::Value;
    return place == Place::Value ? Place::Key : place;
  }

 private:
  enum class Progress : std::uint8_t { Nothing, Comments, Node };

  Role take_part(Progress progress) {
    progress_ = std::max(progress_, progress);
    return Role::Part;
  }

  Role restart(Role role) {
    progress_ = Progress::Nothing;
    return role;
  }

  Role end_node() {
    next_ = after_node(next_);
    return next_ == Place::Value ? take_part(Progress::Node) : restart(Role::Last);
  }

  Role push(Place inner) {
    outer_.push_back(std::exchange(next_, inner));
    return restart(Role::Apart);
  }

  void pop() {
    next_ = outer_.back();
    outer_.pop_back();
  }

  Place next_ = Place::Root;
  Progress progress_ = Progress::Nothing;
  EventKind previous_ = EventKind::StreamStart;
  std::vector<Place> outer_;
};

}  // namespace yamlx::annotations
