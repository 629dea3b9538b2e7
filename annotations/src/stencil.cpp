#include "stencil.hpp"

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {
namespace {

constexpr std::uint64_t max_body_size = std::uint64_t{16} * 1024;

/// A library user may have replaced it.
bool is_built_in_concat(const Annotation& annotation) {
  const auto* const function = annotation.apply.target<void (*)(Call&)>();
  return function != nullptr && *function == apply_concat;
}

}  // namespace

bool Stencil::suits(const TapeNode& body) {
  const auto size = static_cast<std::uint64_t>(body.end()) - static_cast<std::uint64_t>(body.begin());
  return starts_collection(body.kind()) && !body.has_anchor() && size <= max_body_size;
}

Stencil::Stencil(Expander& expander, const TapeNode& body, bool is_contents)
    : expander_(expander), tape_(body.tape()) {
  Relocation relocation(Place::Item, {});
  TapeReader reader(tape_, body.begin());
  while (reader.offset() != body.after_head()) {
    Event event = reader.next();
    relocation.apply(event);
    if (!is_contents || is_presentation(event.kind)) add_event(event);
  }
  for (const Tape::Offset end = body.end(); reader.offset() != end;) {
    if (const std::optional<Place> place = SourceTape::marked_place(tape_.record(reader.offset()).mark)) {
      reader.seek(add_slot(reader.offset(), *place));
    } else if (const Event event = reader.next(); !is_contents || reader.offset() != end) {
      add_event(event);
    }
  }
}

/// Returns where the slot ends.
Tape::Offset Stencil::add_slot(Tape::Offset offset, Place place) {
  const TapeNode first(tape_, offset);
  const TapeNode last = place == Place::Key ? TapeNode(tape_, first.end()) : first;
  if (!try_add_join(first, last, place)) {
    steps_.push_back({.kind = Step::Kind::Slot, .offset = offset, .place = place});
  }
  return last.end();
}

// Such a @@concat always gives a node, so its key is a constant.
bool Stencil::try_add_join(const TapeNode& first, const TapeNode& annotated, Place place) {
  const bool has_constant_key =
      place != Place::Key || (first.kind() == EventKind::Scalar && !first.has_anchor());
  if (!has_constant_key || annotated.has_prefix()) return false;
  const Annotation* const annotation = expander_.find_annotation(annotated);
  const TapeNode parameter(tape_, annotated.after_head());
  if (annotation == nullptr || !is_built_in_concat(*annotation) || !parameter.is_end()) {
    return false;
  }
  const TapeNode parts(tape_, parameter.after_head());
  if (parts.kind() != EventKind::SequenceStart || parts.has_anchor() || parts.has_tag() ||
      !parts.first_child())
    return false;

  Step join{.kind = Step::Kind::Join,
            .offset = annotated.begin(),
            .place = place == Place::Key ? Place::Value : place};
  for (std::optional<TapeNode> part = parts.first_child(); part; part = part->next_sibling()) {
    if (part->has_anchor() || part->has_tag() ||
        (part->kind() != EventKind::Scalar && part->kind() != EventKind::Alias)) {
      return false;
    }
    join.pieces.push_back({part->text(), part->kind() == EventKind::Alias});
  }
  join.event = {.position = annotated.head().position, .layout = annotated.head().layout};
  for (TapeReader key(tape_, first.begin()); key.offset() != annotated.begin();) add_event(key.next());
  steps_.push_back(std::move(join));
  return true;
}

void Stencil::add_event(Event event) {
  event.text = texts_.emplace_back(event.text);
  if (is_property(event.kind) || event.kind == EventKind::Alias) {
    return steps_.push_back({.kind = Step::Kind::Source, .event = event});
  }
  if (steps_.empty() || steps_.back().kind != Step::Kind::Run) steps_.push_back({.kind = Step::Kind::Run});
  steps_.back().run.add(event);
}

void Stencil::expand() {
  const Origin origin = expander_.origin();
  for (Step& step : steps_) {
    switch (step.kind) {
      case Step::Kind::Run: expander_.emitter().emit_run(step.run, origin); break;
      case Step::Kind::Source:
        step.event.position.origin = origin;
        expander_.expand_event(step.event);
        break;
      case Step::Kind::Slot: expander_.expand_slot({tape_, step.offset}, step.place); break;
      case Step::Kind::Join:
        if (!try_join(step)) expander_.expand_node({tape_, step.offset}, step.place, std::nullopt);
        break;
    }
  }
}

/// False, with nothing done, unless each alias is a scalar loop variable that needs no warning, and the
/// result is short.
bool Stencil::try_join(const Step& step) {
  char* end = joined_.data();
  for (const Piece& piece : step.pieces) {
    std::string_view text = piece.text;
    if (piece.is_alias) {
      const Value* const variable = expander_.scopes().find_local(text);
      if (variable == nullptr || variable->kind() != EventKind::Scalar) return false;
      text = variable->text(scratch_);
      if (Losses::may_be_in_text_of(*variable, text)) return false;
    }
    if (text.size() > static_cast<std::size_t>(joined_.data() + joined_.size() - end)) return false;
    end = copy_text(text, end);
  }
  expander_.emitter().emit({{joined_.data(), end},
                            {step.event.position.line, step.event.position.column, expander_.origin()},
                            EventKind::Scalar,
                            Style::Plain,
                            {},
                            step.event.layout});
  return true;
}

}  // namespace yamlx::annotations
