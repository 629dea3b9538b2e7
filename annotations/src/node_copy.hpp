#pragma once

#include <optional>

#include "relocation.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/origins.hpp"

namespace yamlx::annotations {

/// The events of a kept node as they stand in place of an alias: without its own anchor and the comments
/// before it, spaced like the alias, and with positions that tell of it.
class NodeCopy {
 public:
  NodeCopy(const TapeNode& node, const Event& alias, Origins& origins)
      : reader_(node.tape(), node.begin()),
        alias_(alias.position),
        relocation_(Place::Item, alias.layout),
        origins_(&origins) {}

  [[nodiscard]] bool is_done() const { return is_done_; }

  Event next() {
    Event event = reader_.next();
    if (is_at_head_) {
      while (is_left_out(event.kind)) event = reader_.next();
      relocation_.apply(event);
      is_at_head_ = !is_content(event.kind);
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
  static bool is_left_out(EventKind kind) { return kind == EventKind::Anchor || is_comment_or_blank(kind); }

  TapeReader reader_;
  NodeTracker tracker_;
  Position alias_;
  Relocation relocation_;
  bool is_at_head_ = true;
  bool is_done_ = false;
  Origins* origins_;
  std::optional<std::uint32_t> source_step_;
  Origin origin_;
};

}  // namespace yamlx::annotations
