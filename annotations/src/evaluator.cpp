#include "evaluator.hpp"

#include <cassert>

#include "expander.hpp"

namespace yamlx::annotations {
namespace {

void append_from(const Tape& source, Tape::Offset begin, Tape& target) {
  for (TapeReader reader(source, begin); reader.offset() != source.end();) target.append(reader.next());
}

}  // namespace

// A scalar or an alias needs no copy: its value is on a tape already.
bool Evaluator::evaluate(const TapeNode& source, VisitValue visit) {
  const EventKind kind = source.kind();
  if (source.has_anchor() || (kind != EventKind::Scalar && kind != EventKind::Alias)) {
    return evaluate_on_tape(source, visit);
  }
  const Position position = expander_.position_of(source);
  expander_.meter().count({}, position);
  if (kind == EventKind::Scalar) {
    visit(Value(source, expander_.kept(), position));
    return true;
  }
  std::string scratch;
  const std::string_view name = source.text(scratch);
  const Value* const variable = expander_.scopes().find_local(name);
  visit(variable != nullptr ? Value(variable->node(), expander_.kept(), position)
                            : expander_.lookup(position).get(name));
  return true;
}

// Only what an annotation makes comes in parts. A sequence that is written out is evaluated first, so that
// what its aliases mean does not depend on its length.
void Evaluator::for_each_part(const TapeNode& source, VisitPart visit) {
  if (source.kind() == EventKind::AnnotationStart && !source.has_anchor()) {
    record([&] { expander_.expand_node(source, Place::Argument, std::nullopt); }, visit, Portion::InParts);
  } else {
    evaluate(source, [&](const Value& whole) { visit(whole, true); });
  }
}

bool Evaluator::evaluate_on_tape(const TapeNode& source, VisitValue visit) {
  return record([&] { expander_.expand_node(source, Place::Argument, std::nullopt); },
                [&](const Value& whole, bool /*is_last*/) { visit(whole); }, Portion::Whole);
}

void Evaluator::make(std::string_view name, const Position& position, FunctionRef<void(Call&)> give,
                     VisitValue visit) {
  Tape& source = borrow_tape();
  for (const EventKind kind : {EventKind::AnnotationStart, EventKind::AnnotationEnd, EventKind::Scalar})
    source.append({name, position, kind});
  const TapeNode annotated(source, {});
  const Annotation annotation{std::string(name), {}, 0, 0, give};
  record([&] { Call(expander_, annotated, annotation).apply(); },
         [&](const Value& whole, bool /*is_last*/) { visit(whole); }, Portion::Whole);
  return_tape();
}

bool Evaluator::record(FunctionRef<void()> produce, VisitPart visit, Portion portion) {
  Tape& tape = borrow_tape();
  const Surroundings consumer = expander_.surroundings();

  // The producer is in the middle of its work, with loop variables that the consumer must not see.
  const auto hand_over = [&](Tape::Offset last_item) {
    take_part(tape, last_item, [&](const Value& part) {
      const Surroundings producer = expander_.exchange_surroundings(consumer);
      visit(part, false);
      expander_.exchange_surroundings(producer);
    });
  };
  const FunctionRef<void(Tape::Offset)> hand_over_ref(hand_over);
  Destination& level = expander_.emitter().push_level(tape);
  if (portion == Portion::InParts) level.take_part = &hand_over_ref;
  expander_.emitter().set_destination(level);
  produce();
  expander_.emitter().set_destination(*consumer.destination);
  expander_.emitter().pop_level();

  const bool has_node = !tape.empty();
  if (has_node) visit(Value({tape, {}}, expander_.kept()), true);
  return_tape();
  return has_node;
}

// The last item is held back for the next part, since only what follows it can tell whether it is a loop's
// last.
void Evaluator::take_part(Tape& tape, Tape::Offset last_item, FunctionRef<void(const Value&)> visit) {
  const TapeNode sequence(tape, {});
  if (sequence.kind() != EventKind::SequenceStart) return;
  Tape& held = borrow_tape();
  append_from(tape, last_item, held);
  tape.truncate(last_item);
  tape.append({.kind = EventKind::SequenceEnd});
  visit(Value(sequence, expander_.kept()));
  const Event start = sequence.head().event();
  tape.truncate(sequence.head_offset());
  tape.append(start);
  append_from(held, {}, tape);
  return_tape();
}

Tape& Evaluator::borrow_tape() {
  if (tapes_in_use_ == tapes_.size()) tapes_.emplace_back(expander_.context().budget());
  assert(tapes_[tapes_in_use_].empty());
  return tapes_[tapes_in_use_++];
}

void Evaluator::return_tape() {
  tapes_[--tapes_in_use_].clear();
}

}  // namespace yamlx::annotations
