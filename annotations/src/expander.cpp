#include "expander.hpp"

#include "builtin/builtin.hpp"

namespace yamlx::annotations {

Expander::Expander(Context& context, const ProcessorOptions& options, Batch<Event>& out,
                   const Expander* shared)
    : context_(context),
      annotations_(built_in_annotations()),
      typer_(options.version),
      meter_(shared != nullptr ? shared->meter_ : ExpansionMeter(context.limits())),
      kept_(context.budget(), shared != nullptr ? &shared->kept_ : nullptr),
      scopes_(context.budget(), shared != nullptr ? &shared->scopes_ : nullptr),
      children_(shared != nullptr ? shared->children_ : std::make_shared<ChildIndex>(context.budget())),
      emitter_(context, kept_, scopes_, meter_, out),
      repeated_keys_(context.budget(), typer_, out, options.repeated_keys),
      losses_(out, options.warnings),
      includer_(*this, context, options, losses_),
      definitions_(*this, options.version) {}

void Expander::add_annotation(Annotation annotation) {
  std::erase_if(annotations_,
                [&](const KnownAnnotation& known) { return known.annotation.name == annotation.name; });
  annotations_.push_back({std::move(annotation)});
}

const KnownAnnotation* Expander::find_annotation(const TapeNode& annotated) const {
  std::string scratch;
  const auto found =
      std::ranges::find(annotations_, annotated.text(scratch),
                        [](const KnownAnnotation& known) { return std::string_view(known.annotation.name); });
  return found == annotations_.end() ? nullptr : &*found;
}

void Expander::expand_literal(const Event& event) {
  if (event.kind == EventKind::StreamEnd) definitions_.require_other_document(documents_);
  emitter_.destination().depth = 0;  // it does not see every start and end, and the parser has checked them
  meter_.allow(event.text.size());
  expand_event(event);
  if (is_framing(event.kind)) typer_.observe_framing(event);
  if (event.kind != EventKind::DocumentEnd) return;
  ++documents_;
  end_document();
}

void Expander::end_document() {
  scopes_.end_document();
  kept_.end_document();
  children_->end_document();
  meter_.reset();
}

void Expander::begin_further_document(const Position& position) {
  ++documents_;
  emitter_.split_document(position);
}

bool Expander::visit_effective_entries(const Value& mapping, EntryWalk::Visit visit) {
  KeyStore<bool> seen(context_.budget());
  return entry_walk().visit_entries(mapping, [&](const Value& key, const Value& value, Entry entry) {
    const bool is_seen =
        key.kind() == EventKind::Scalar && seen.insert(typed_scalar(key, typer_).value, true);
    return (entry == Entry::Own || !is_seen) && visit(key, value, entry);
  });
}

void Expander::begin_source(const TapeNode& first) {
  stencils_.clear();
  meter_.allow(static_cast<std::uint64_t>(first.tape().end()));
  origin_ = first.head().position.origin;
}

Surroundings Expander::surroundings() const {
  return {&emitter_.destination(), scopes_.locals(), inclusions_, origin_};
}

Surroundings Expander::exchange_surroundings(const Surroundings& next) {
  const Surroundings last = surroundings();
  emitter_.set_destination(*next.destination);
  scopes_.set_locals(next.locals);
  inclusions_ = next.inclusions;
  origin_ = next.origin;
  return last;
}

Outcome Expander::expand_outermost(const Tape& source, Place place, std::size_t depth, Outcome before) {
  const TapeNode first(source, {});
  begin_source(first);
  emitter_.destination().depth = depth;
  return branches_.in_slot(before, [&] { expand_slot(first, place); });
}

Tape::Offset Expander::expand_slot(const TapeNode& first, Place place) {
  Tape::Offset end{};
  if (place != Place::Key) {
    end = expand_node(first, place, std::nullopt);
  } else if (first.kind() == EventKind::Scalar && !first.has_anchor()) {
    Pending key{&first.tape(), first.begin(), first.after_head(), origin_};
    if (first.style() == Style::Plain && !first.has_tag() && first.head().text_size == 0) {
      key.empty_key = first.head_offset();
    }
    end = expand_value({first.tape(), first.after_head()}, key);
  } else {
    const TapeNode value(first.tape(), first.end());
    const auto expand_after = [&](const Value& key) {
      const TapeNode written = key.written();
      expand_value(value, {&written.tape(), written.begin(), written.end(), std::nullopt});
    };
    // An anchor on the key may be what the value's condition is about.
    const bool is_kept = first.has_anchor() || (keeps(first) && keeps(value));
    if (!is_kept || !evaluator_.evaluate_on_tape(first, expand_after)) emitter_.destination().drop_slot();
    end = value.end();
  }
  return end;
}

bool Expander::keeps(const TapeNode& source) {
  if (source.kind() != EventKind::AnnotationStart) return true;
  context_.limits().check_recursion(++recursion_, position_of(source), "annotations");
  const bool is_kept = Call(*this, source, Place::Argument, {}).keeps();
  --recursion_;
  return is_kept;
}

Tape::Offset Expander::expand_value(const TapeNode& value, const Pending& key) {
  std::vector<Pending>& pending = emitter_.destination().pending;
  emitter_.destination().hold(key);
  const Tape::Offset end = expand_node(value, Place::Value, std::nullopt);
  if (!pending.empty()) pending.pop_back();
  return end;
}

Tape::Offset Expander::expand_node(const TapeNode& source, Place place,
                                   std::optional<Relocation> relocation) {
  context_.limits().check_recursion(++recursion_, position_of(source), "annotations");
  Tape::Offset end = source.after_head();
  if (source.kind() == EventKind::AnnotationStart) {
    end = apply(source, place, relocation);
  } else {
    TapeReader reader(source.tape(), source.begin());
    while (reader.offset() != source.after_head()) {
      Event event = reader.next();
      event.position.origin = origin_;
      if (relocation) relocation->apply(event);
      expand_event(event);
    }
    if (Stencil* const stencil =
            scopes_.locals() != nullptr ? stencils_.find(source, Stencil::Extent::Children) : nullptr) {
      stencil->expand();
      end = source.end();
    } else if (starts_collection(source.kind())) {
      emitter_.emit(expand_children(source.tape(), reader));
      end = reader.offset();
    }
  }
  --recursion_;
  return end;
}

Tape::Offset Expander::apply(const TapeNode& annotated, Place place, std::optional<Relocation> relocation) {
  Destination& destination = emitter_.destination();
  const bool has_properties = annotated.has_anchor() || annotated.has_tag();
  const bool has_prefix = annotated.has_prefix();
  if (has_prefix) {
    destination.hold({&annotated.tape(), annotated.begin(), annotated.head_offset(), origin_, relocation,
                      std::nullopt, has_properties, emitter_.is_literal()});
  }
  const std::uint64_t written_before = destination.written;
  Call call(*this, annotated, place, layout_of_result(annotated, relocation));
  const bool was_literal = emitter_.set_literal(false);
  call.apply();
  emitter_.set_literal(was_literal);
  if (has_prefix && !destination.pending.empty()) destination.pending.pop_back();
  if (destination.written == written_before) destination.drop_slot();
  return annotated.end();
}

void Expander::expand_contents(const TapeNode& source) {
  Relocation relocation(Place::Item, {});
  TapeReader reader(source.tape(), source.begin());
  while (reader.offset() != source.after_head()) {
    Event event = reader.next();
    relocation.apply(event);
    if (is_presentation(event.kind)) emitter_.emit(event);
  }
  expand_children(source.tape(), reader);
}

/// Expands what follows a collection's start, and returns its end without emitting that.
Event Expander::expand_children(const Tape& tape, TapeReader& reader) {
  Outcome last = Outcome::Unconditional;
  for (std::size_t depth = 0;;) {
    const Tape::Offset offset = reader.offset();
    if (const std::optional<Place> place = SourceTape::marked_place(tape.record(offset).mark)) {
      reader.release_long_text();
      last = branches_.in_slot(last, [&] { reader.seek(expand_slot({tape, offset}, *place)); });
      continue;
    }
    Event event = reader.next();
    event.position.origin = origin_;
    if (!is_presentation(event.kind)) last = Outcome::Unconditional;
    if (starts_collection(event.kind)) ++depth;
    if (ends_collection(event.kind) && depth-- == 0) return event;
    expand_event(event);
  }
}

void Expander::expand_event(const Event& event) {
  event.kind == EventKind::Alias ? expand_alias(event) : emitter_.emit_source(event);
}

void Expander::expand_alias(const Event& alias) {
  if (const Value* const variable = scopes_.find_local(alias.text)) {
    return emitter_.emit_copy(variable->node(), alias);
  }
  if (const std::optional<NodeId> node = scopes_.find(alias.text, alias.text))
    return emitter_.emit_alias(alias, *node);
  emitter_.emit_copy(lookup(alias.position).get(alias.text).node(), alias);
}

}  // namespace yamlx::annotations
