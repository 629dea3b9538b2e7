#include "emitter.hpp"

namespace yamlx::annotations {
namespace {

/// Small enough to stay in the cache, large enough for switching between producer and consumer not to matter.
constexpr Tape::Offset part_size{std::size_t{8} * 1024};

}  // namespace

Emitter::Emitter(Context& context, KeptNodes& kept, Scopes& scopes, ExpansionMeter& meter, Batch<Event>& out)
    : context_(context),
      kept_(kept),
      scopes_(scopes),
      meter_(meter),
      output_(context, kept, meter, out),
      destination_(&levels_.emplace_back(0, kept.recorder(0))) {}

Destination& Emitter::push_level(Tape& tape) {
  if (levels_in_use_ == levels_.size()) levels_.emplace_back(levels_in_use_, kept_.recorder(levels_in_use_));
  Destination& level = levels_[levels_in_use_++];
  level.tape = &tape;
  level.take_part = nullptr;
  level.has_dropped_slot = false;
  return level;
}

void Emitter::emit_copy(const TapeNode& node, const Event& alias) {
  for (NodeCopy copy(node, alias, context_.origins()); !copy.is_done();) emit(copy.next());
}

void Emitter::emit_alias(const Event& alias, NodeId target) {
  release_pending();
  Event bound = alias;
  bound.text = BoundName{target, false, alias.text}.encode(bound_name_);
  emit(bound);
}

void Emitter::bind_anchor(const Event& anchor) {
  release_pending();
  const NodeId node = kept_.begin_node(destination_->level);
  scopes_.define(Scope::Document, anchor.text, node);
  Event bound = anchor;
  bound.text = BoundName{node, is_literal_, anchor.text}.encode(bound_name_);
  emit(bound);
}

void Emitter::emit_carefully(const Event& event) {
  release_pending();
  Destination& to = *destination_;
  if (std::exchange(to.has_dropped_slot, false) && is_trailing_comment(event)) return;
  // Of two anchors or tags the outer one is written. An alias to the inner anchor will bring a copy of its
  // own.
  if (is_property(event.kind) &&
      std::exchange(event.kind == EventKind::Anchor ? to.has_anchor : to.has_tag, true))
    return;
  if (event.kind == EventKind::Alias && (to.has_anchor || to.has_tag)) {
    return emit_copy(Value(kept_.node(BoundName::decode(event.text), event.position), kept_).node(), event);
  }
  if (is_content(event.kind)) to.has_anchor = to.has_tag = false;
  to.recorder.record(event);
  write_counting_depth(event);
}

void Emitter::release_pending() {
  if (destination_->pending.empty()) return;
  const bool was_literal = is_literal_;
  releasing_.swap(destination_->pending);
  for (Pending& pending : releasing_) {
    for (TapeReader reader(*pending.tape, pending.begin); reader.offset() != pending.end;) {
      Event event = reader.next();
      if (pending.relocation) pending.relocation->apply(event);
      if (!pending.source_origin) {
        emit(event);
        continue;
      }
      event.position.origin = *pending.source_origin;
      is_literal_ = pending.is_literal;
      emit_source(event);
    }
  }
  is_literal_ = was_literal;
  releasing_.clear();
}

void Emitter::write_counting_depth(const Event& event) {
  Destination& to = *destination_;
  if (starts_collection(event.kind)) {
    context_.limits().check_depth(++to.depth, event.position);
  } else if (ends_collection(event.kind)) {
    --to.depth;
  }
  ++to.written;
  if (to.tape == nullptr) return output_.write(event);
  to.tape->append(event);
  const bool ends_item =
      event.kind == EventKind::Scalar || event.kind == EventKind::Alias || ends_collection(event.kind);
  if (to.take_part != nullptr && to.depth == 1 && ends_item && to.tape->end() > part_size) (*to.take_part)();
}

}  // namespace yamlx::annotations
