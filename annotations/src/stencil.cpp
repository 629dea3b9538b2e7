#include "stencil.hpp"

#include "expander.hpp"

namespace yamlx::annotations {

Stencil::Stencil(Expander& expander, const TapeNode& collection, Extent extent)
    : expander_(expander), tape_(collection.tape()) {
  Relocation relocation(Place::Item, {});
  for (TapeReader reader(tape_, collection.begin());
       extent != Extent::Children && reader.offset() != collection.after_head();) {
    Event event = reader.next();
    relocation.apply(event);
    if (extent == Extent::Item || is_presentation(event.kind)) add_event(steps_, event);
  }
  add_children(steps_, collection, extent);
}

void Stencil::add_events(Steps& steps, Tape::Offset begin, Tape::Offset end,
                         std::optional<Relocation> relocation) {
  for (TapeReader reader(tape_, begin); reader.offset() != end;) {
    Event event = reader.next();
    if (relocation) relocation->apply(event);
    add_event(steps, event);
  }
}

void Stencil::add_children(Steps& steps, const TapeNode& collection, Extent extent) {
  TapeReader reader(tape_, collection.after_head());
  bool follows_slot = false;
  for (const Tape::Offset end = collection.end(); reader.offset() != end;) {
    if (const std::optional<Place> place = SourceTape::marked_place(tape_.record(reader.offset()).mark)) {
      reader.seek(add_slot(steps, reader.offset(), *place, follows_slot));
      follows_slot = steps.back().kind == Step::Kind::Gates || steps.back().kind == Step::Kind::Slot;
    } else if (const Event event = reader.next(); extent != Extent::Items || reader.offset() != end) {
      add_event(steps, event);
      follows_slot = follows_slot && is_presentation(event.kind);
    }
  }
}

/// Returns where the slot ends.
Tape::Offset Stencil::add_slot(Steps& steps, Tape::Offset offset, Place place, bool follows_slot) {
  const TapeNode first(tape_, offset);
  const bool is_entry = place == Place::Key;
  const TapeNode last = is_entry ? TapeNode(tape_, first.end()) : first;
  Step slot{Step::Kind::Gates, follows_slot, is_entry ? Place::Value : place};
  const bool has_constant_key = !is_entry || (first.kind() == EventKind::Scalar && !first.has_anchor());
  if (has_constant_key) add_events(slot.kept, first.begin(), last.begin(), std::nullopt);
  if (!has_constant_key || !add_node(slot, last, std::nullopt)) {
    steps.push_back({Step::Kind::Slot, follows_slot, place, offset});
  } else if (slot.shortcuts.empty()) {
    for (Step& step : slot.kept) append(steps, std::move(step));
  } else {
    steps.push_back(std::move(slot));
  }
  return last.end();
}

/// Follows `Expander::expand_node`. False unless the slot is certain to give a node once its gates are
/// passed.
bool Stencil::add_node(Step& slot, const TapeNode& node, std::optional<Relocation> relocation) {
  if (node.kind() != EventKind::AnnotationStart) {
    add_events(slot.kept, node.begin(), node.after_head(), relocation);
    if (starts_collection(node.kind())) add_children(slot.kept, node, Extent::Children);
    return true;
  }
  Shortcut shortcut = shortcut_of(node, slot.place);
  add_events(slot.kept, node.begin(), node.head_offset(), relocation);
  const Layout layout = layout_of_result(node, relocation);
  const TapeNode operand = operand_of(node);
  if (shortcut.pass) {
    slot.shortcuts.push_back(std::move(shortcut));
    return add_node(slot, operand, Relocation(slot.place, layout));
  }
  if (!shortcut.give || has_line_comment(operand)) return false;
  slot.kept.push_back({.kind = Step::Kind::Filler,
                       .place = slot.place,
                       .offset = node.head_offset(),
                       .event = {.layout = layout},
                       .shortcuts = {std::move(shortcut)}});
  return true;
}

Shortcut Stencil::shortcut_of(const TapeNode& annotated, Place place) try {
  const KnownAnnotation* const known = expander_.find_annotation(annotated);
  if (known == nullptr || known->compile == nullptr) return {};
  Call call(expander_, annotated, place, {});
  return known->compile(call);
} catch (const InputError&) {
  return {};  // the mistake counts only in a turn that reaches it
}

void Stencil::append(Steps& steps, Step step) {
  if (step.kind != Step::Kind::Run || steps.empty() || steps.back().kind != Step::Kind::Run)
    return steps.push_back(std::move(step));
  for (const Event& event : step.run.events) steps.back().run.add(event);
}

void Stencil::add_event(Steps& steps, Event event) {
  event.text = texts_.emplace_back(event.text);
  if (is_property(event.kind) || event.kind == EventKind::Alias)
    return steps.push_back({.kind = Step::Kind::Source, .event = event});
  if (steps.empty() || steps.back().kind != Step::Kind::Run) steps.push_back({.kind = Step::Kind::Run});
  steps.back().run.add(event);
}

void Stencil::expand(const Steps& steps) {
  const Origin origin = expander_.origin();
  Outcome last = Outcome::Unconditional;
  for (const Step& step : steps) {
    const Outcome before = step.follows_slot ? last : Outcome::Unconditional;
    switch (step.kind) {
      case Step::Kind::Run: expander_.emitter().emit_run(step.run, origin); break;
      case Step::Kind::Source: {
        Event event = step.event;
        event.position.origin = origin;
        expander_.expand_event(event);
        break;
      }
      case Step::Kind::Filler:
        if (!step.shortcuts.front().give(step.event.layout))
          expander_.expand_node({tape_, step.offset}, step.place, Relocation(step.place, step.event.layout));
        break;
      case Step::Kind::Gates:
        last = expander_.branches().in_slot(before, [&] { pass_gates(step, 0); });
        break;
      case Step::Kind::Slot:
        last = expander_.branches().in_slot(before, [&] {
          expander_.expand_slot({tape_, step.offset}, step.place);
        });
        break;
    }
  }
}

void Stencil::pass_gates(const Step& step, std::size_t first) {
  if (first == step.shortcuts.size()) return expand(step.kept);
  if (!step.shortcuts[first].pass([&] { pass_gates(step, first + 1); }))
    expander_.emitter().destination().drop_slot();
}

Stencil* Stencils::find_or_make(const TapeNode& node, Stencil::Extent extent) {
  if (!starts_collection(node.kind()) || (node.has_anchor() && extent == Stencil::Extent::Items))
    return nullptr;
  const std::tuple key{&node.tape(), node.begin(), extent};
  if (const auto known = stencils_.find(key); known != stencils_.end()) return &known->second;
  const auto size = static_cast<std::uint64_t>(node.end()) - static_cast<std::uint64_t>(node.begin());
  if (source_size_ + size > most_source) return nullptr;
  source_size_ += size;
  return &stencils_.try_emplace(key, expander_, node, extent).first->second;
}

void Stencils::clear() {
  if (!stencils_.empty()) expander_.emitter().batch().deliver();
  stencils_.clear();
  source_size_ = turns_ = 0;
}

}  // namespace yamlx::annotations
