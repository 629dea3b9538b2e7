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
      out_(out),
      output_(context, kept, meter, out),
      destination_(&levels_.emplace_back(0, kept.recorder(0))) {}

Destination& Emitter::push_level(Tape& tape) {
  if (levels_in_use_ == levels_.size()) levels_.emplace_back(levels_in_use_, kept_.recorder(levels_in_use_));
  Destination& level = levels_[levels_in_use_++];
  level.tape = &tape;
  level.take_part = nullptr;
  level.item_start.reset();
  level.has_dropped_slot = false;
  return level;
}

void Emitter::emit_run(const ConstantRun& run, Origin origin) {
  Destination& to = *destination_;
  const bool is_within_depth =
      to.depth + static_cast<std::size_t>(run.deepest) <= context_.limits().max_depth;
  if (to.is_idle && to.tape == nullptr && is_within_depth && meter_.try_spend(run.cost)) {
    to.depth += static_cast<std::size_t>(run.depth_change);
    to.written += run.events.size();
    for (const Event& event : run.events) out_.add(event).position.origin = origin;
    return;
  }
  for (Event event : run.events) {
    event.position.origin = origin;
    emit(event);
  }
}

void Emitter::emit_copy(const TapeNode& node, const Event& alias) {
  if (node.kind() == EventKind::Scalar && !node.has_prefix()) {  // by far the commonest
    std::string scratch;
    const Position written = node.head().position;
    const Origin origin = context_.origins().substitution(alias.position, written.origin);
    return emit({node.text(scratch),
                 {written.line, written.column, origin},
                 EventKind::Scalar,
                 node.style(),
                 {},
                 alias.layout});
  }
  for (NodeCopy copy(node, alias, context_.origins()); !copy.is_done();) emit(copy.next());
}

void Emitter::emit_alias(const Event& alias, NodeId target) {
  release_pending();
  Event bound = alias;
  bound.text = BoundName{target, false, alias.text}.encode(bound_name_);
  emit(bound);
}

void Emitter::split_document(const Position& position) {
  output_.split(position);
  destination_->is_idle = false;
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
  // Of two anchors or tags the outer one is written. An alias to the inner anchor brings its own copy.
  if (is_property(event.kind) &&
      std::exchange(event.kind == EventKind::Anchor ? to.has_anchor : to.has_tag, true)) {
    return;
  }
  if (event.kind == EventKind::Alias && (to.has_anchor || to.has_tag)) {
    return emit_copy(Value(kept_.node(BoundName::decode(event.text), event.position), kept_).node(), event);
  }
  if (is_content(event.kind)) to.has_anchor = to.has_tag = false;
  const bool is_stored = to.recorder.needs(event.kind) || (to.tape != nullptr && to.take_part == nullptr);
  if (is_stored) meter_.count(event.text, event.position, ExpansionMeter::slow);
  to.recorder.record(event);
  to.is_idle = !to.has_anchor && !to.has_tag && !to.recorder.needs(EventKind::Scalar);
  write(event);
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

void Emitter::write(const Event& event) {
  Destination& to = *destination_;
  count_written(to, event);
  if (to.tape == nullptr) {
    output_.write(event);
    to.is_idle = to.is_idle && output_.is_idle();
    return;
  }
  to.tape->append(event);
  if (to.take_part == nullptr || to.depth != 1 || !ends_node(event.kind)) return;
  if (to.item_start && to.tape->end() > part_size) (*to.take_part)(*to.item_start);
  to.item_start = to.tape->end();
}

}  // namespace yamlx::annotations
