#include "expander.hpp"

#include "annotation.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::annotations {

Expander::Expander(Context& context, Batch<Event>& out)
    : context_(context),
      meter_(context.limits()),
      kept_(context.budget()),
      scopes_(context.budget()),
      output_(context, kept_, meter_, out) {
  enter_level(0);
}

Expander::Evaluated::Evaluated(Expander& expander, const TapeNode& source)
    : expander_(expander), value_(expander.evaluate(source), expander.kept_) {}

Expander::Evaluated::~Evaluated() {
  expander_.scratch_tapes_[--expander_.scratch_tapes_in_use_].clear();
}

TapeNode Expander::evaluate(const TapeNode& source) {
  if (scratch_tapes_in_use_ == scratch_tapes_.size()) scratch_tapes_.emplace_back(context_.budget());
  Tape& tape = scratch_tapes_[scratch_tapes_in_use_++];
  enter_level(level_ + 1);
  destination_->divert_to(tape);
  expand(source);
  enter_level(level_ - 1);
  return {tape, {}};
}

void Expander::enter_level(std::size_t level) {
  if (level == destinations_.size())
    destinations_.emplace_back(context_.limits(), kept_.recorder(level), output_);
  level_ = level;
  destination_ = &destinations_[level];
}

void Expander::expand_literal(const Event& event) {
  expand_event(event);
  if (event.kind == EventKind::DocumentEnd) end_document();
}

void Expander::end_document() {
  scopes_.end_document();
  kept_.end_document();
  meter_.reset();
}

void Expander::end_stream() const {
  if (!variables_document_ || output_.has_written_document()) return;
  throw InputError(codes::bad_annotation, *variables_document_,
                   "@@vars defines values for other documents, but there is none; start one with \"---\"");
}

void Expander::expand_contents(const TapeNode& source) {
  destination_->expect_moved_node();
  for (TapeReader reader(source.tape(), source.begin()); reader.offset() != source.after_head();) {
    const Event event = reader.next();
    if (is_presentation(event.kind)) emit(event);
  }
  expand_from(source.tape(), source.after_head(), Until::EndOfParent);
  destination_->expect_no_moved_node();
}

void Expander::expand_from(const Tape& tape, Tape::Offset begin, Until until) {
  TapeReader reader(tape, begin);
  for (NodeTracker tracker;;) {
    const Tape::Offset offset = reader.offset();
    Event event = reader.next();
    if (tracker.depth() == 0 && ends_collection(event.kind)) return;
    event.position.origin = origin_;
    meter_.count(event.text, event.position);
    if (event.kind == EventKind::AnnotationStart) {
      reader.seek(apply({tape, offset}, event));
      event.kind = EventKind::Scalar;  // to the tracker, the annotated node is now one event
    } else {
      expand_event(event);
    }
    if (tracker.is_last(event.kind) && until == Until::EndOfNode) return;
  }
}

void Expander::expand_event(const Event& event) {
  if (event.kind == EventKind::Alias) return expand_alias(event);
  if (event.kind != EventKind::Anchor) return destination_->emit(event);
  const NodeId node = kept_.begin_node(level_);
  scopes_.define(Scope::Document, event.text, node);
  Event anchor = event;
  anchor.text = BoundName{node, recursion_ == 0, event.text}.encode(bound_name_);
  destination_->emit(anchor);
}

void Expander::expand_alias(const Event& alias) {
  if (const TapeNode* const variable = scopes_.find_local(alias.text)) {
    for (NodeCopy copy(*variable, alias, context_.origins()); !copy.is_done();) emit(copy.next());
    return;
  }
  const std::optional<NodeId> node = scopes_.find(alias.text);
  if (!node) scopes_.refuse_unresolved(alias);
  Event bound = alias;
  bound.text = BoundName{*node, false, alias.text}.encode(bound_name_);
  destination_->emit(bound);
}

/// Returns where the annotated node ends.
Tape::Offset Expander::apply(const TapeNode& annotated, const Event& start) {
  Limits::check_recursion(++recursion_, start.position, "annotations");
  Call call(*this, annotated, start);
  call.apply();
  --recursion_;
  return call.operand().end();
}

void Expander::copy_contents(const Value& collection) {
  TapeReader reader(collection.node().tape(), collection.node().after_head());
  for (NodeTracker tracker;;) {
    const Event event = reader.next();
    if (tracker.depth() == 0) {
      if (ends_collection(event.kind)) return destination_->expect_no_moved_node();
      destination_->expect_moved_node();
    }
    tracker.is_last(event.kind);
    emit(event);
  }
}

void Expander::define(Scope scope, std::string_view name, const Value& value) {
  // Nothing is half recorded at the next level.
  const NodeId node = kept_.begin_node(level_ + 1);
  AnchorRecorder& recorder = kept_.recorder(level_ + 1);
  value.node().replay([&](const Event& event) {
    meter_.count(event.text, value.position());
    recorder.record(event);
  });
  scopes_.define(scope, name, node);
  kept_.keep_all();
}

}  // namespace yamlx::annotations
