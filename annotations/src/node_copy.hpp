#pragma once

#include <optional>

#include "yamlx/stream/origins.hpp"
#include "yamlx/stream/tape.hpp"

namespace yamlx::annotations {

/// The events of a kept node as they stand in place of an alias: without the node's own anchor, spaced like
/// the alias, and with positions that tell of it.
class NodeCopy {
 public:
  NodeCopy(const TapeNode& node, const Event& alias, Origins& origins)
      : reader_(node.tape(), node.begin()),
        alias_(alias.position),
        layout_(alias.layout),
        is_block_(node.style() == Style::Block),
        origins_(&origins) {}

  [[nodiscard]] bool is_done() const { return is_done_; }

  Event next() {
    Event event = reader_.next();
    if (is_at_head_) {
      while (is_left_out(event)) event = reader_.next();
      place(event);
    }
    is_done_ = tracker_.is_last(event.kind);
    if (!source_step_ || *source_step_ != event.position.origin.step) {
      source_step_ = event.position.origin.step;
      origin_ = origins_->substitution(alias_, event.position.origin);
    }
    event.position.origin = origin_;
    return event;
  }

 private:
  // Of the comments before a node, only those above a block collection's first entry are the node's own.
  [[nodiscard]] bool is_left_out(const Event& event) const {
    if (event.kind == EventKind::Comment) return !is_block_ || event.layout.placement != Placement::NewLine;
    return event.kind == EventKind::Anchor || event.kind == EventKind::BlankLine;
  }

  void place(Event& event) {
    if (event.kind == EventKind::Spelling) return;
    is_at_head_ = !is_content(event.kind);
    if (event.kind == EventKind::Comment) {
      event.layout = {.offset = 2, .placement = Placement::NewLine, .after_indicator = true};
    } else {
      event.layout = event.style == Style::Block ? Layout{} : std::exchange(layout_, {});
    }
  }

  TapeReader reader_;
  NodeTracker tracker_;
  Position alias_;
  Layout layout_;
  bool is_block_;
  bool is_at_head_ = true;
  bool is_done_ = false;
  Origins* origins_;
  std::optional<std::uint32_t> source_step_;
  Origin origin_;
};

}  // namespace yamlx::annotations
