#include "evaluator.hpp"

#include <cassert>

#include "expander.hpp"

namespace yamlx::annotations {

// A scalar or an alias needs no copy: its value is on a tape already.
bool Evaluator::evaluate(const TapeNode& source, VisitValue visit) {
  const EventKind kind = source.kind();
  if (source.has_anchor() || (kind != EventKind::Scalar && kind != EventKind::Alias)) {
    return evaluate_on_tape(source, visit, Portion::Whole);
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
void Evaluator::for_each_part(const TapeNode& source, VisitValue visit) {
  if (source.kind() == EventKind::AnnotationStart && !source.has_anchor()) {
    evaluate_on_tape(source, visit, Portion::InParts);
  } else {
    evaluate(source, visit);
  }
}

bool Evaluator::evaluate_on_tape(const TapeNode& source, VisitValue visit, Portion portion) {
  if (tapes_in_use_ == tapes_.size()) tapes_.emplace_back(expander_.context().budget());
  Tape& tape = tapes_[tapes_in_use_++];
  assert(tape.empty());
  const Surroundings consumer = expander_.surroundings();

  // The producer is in the middle of its work, with loop variables that the consumer must not see.
  const auto take_part = [&] {
    const TapeNode sequence(tape, {});
    if (sequence.kind() != EventKind::SequenceStart) return;
    tape.append({.kind = EventKind::SequenceEnd});
    const Surroundings producer = expander_.exchange_surroundings(consumer);
    visit(Value(sequence, expander_.kept()));
    expander_.exchange_surroundings(producer);
    const Event start = sequence.head().event();
    tape.truncate(sequence.head_offset());
    tape.append(start);
  };
  const FunctionRef<void()> take_part_ref(take_part);
  Destination& level = expander_.emitter().push_level(tape);
  if (portion == Portion::InParts) level.take_part = &take_part_ref;
  expander_.emitter().set_destination(level);
  expander_.expand_node(source, Place::Argument, std::nullopt);
  expander_.emitter().set_destination(*consumer.destination);
  expander_.emitter().pop_level();

  const bool has_node = !tape.empty();
  if (has_node) visit(Value({tape, {}}, expander_.kept()));
  tape.clear();
  --tapes_in_use_;
  return has_node;
}

}  // namespace yamlx::annotations
