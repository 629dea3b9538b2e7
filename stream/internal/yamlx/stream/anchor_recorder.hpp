#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "yamlx/stream/detail/tape.hpp"

namespace yamlx {

/// Copies anchored nodes to a tape as their events pass. Nested ones share their events.
class AnchorRecorder {
 public:
  explicit AnchorRecorder(MemoryBudget& budget) : tape_(budget) {}

  /// Starts to record the node that comes next, and tells where it will be.
  Tape::Offset begin_node() {
    open_.push_back({tag_.value_or(tape_.end()), tracker_.depth()});
    return open_.back().begin;
  }

  /// Whether `record` has to see this event. A tag is kept in case an anchor follows it.
  [[nodiscard]] bool needs(EventKind kind) const { return !open_.empty() || tag_ || kind == EventKind::Tag; }

  void record(const Event& event) {
    if (needs(event.kind)) record_needed(event);
  }

  /// False while the node is still open, that is for an alias inside its own target.
  [[nodiscard]] bool is_complete(Tape::Offset begin) const {
    return std::ranges::none_of(open_, [begin](const OpenNode& node) { return node.begin == begin; });
  }

  [[nodiscard]] const Tape& tape() const { return tape_; }

  /// Forgets the nodes from `end` on.
  void truncate(Tape::Offset end) {
    tape_.truncate(end);
    open_.clear();
    tracker_ = {};
    tag_.reset();
  }

 private:
  struct OpenNode {
    Tape::Offset begin;
    std::size_t depth;
  };

  void record_needed(const Event& event);

  Tape tape_;
  std::optional<Tape::Offset> tag_;  ///< of the node that comes next
  NodeTracker tracker_;
  std::vector<OpenNode> open_;
};

/// For an alias that has to be replaced, but whose target is not complete.
[[noreturn]] void refuse_cyclic_alias(const Position& alias, std::string_view name);

}  // namespace yamlx
