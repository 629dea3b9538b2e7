// The expander's evaluation of nodes for annotations to look at, and its changes of scope.

#include "expander.hpp"
#include "variables.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

// A scalar or an alias needs no copy: its value is on a tape already.
bool Expander::evaluate(const TapeNode& source, VisitValue visit) {
  const EventKind kind = source.kind();
  if (source.has_anchor() || (kind != EventKind::Scalar && kind != EventKind::Alias)) {
    return evaluate_on_tape(source, visit, false);
  }
  const Position position = position_of(source);
  meter_.count({}, position);
  if (kind == EventKind::Scalar) {
    visit(Value(source, kept_, position));
    return true;
  }
  std::string scratch;
  const std::string_view name = source.text(scratch);
  const Value* const variable = scopes_.find_local(name);
  visit(variable != nullptr ? Value(variable->node(), kept_, position) : lookup(position).get(name));
  return true;
}

// Only what an annotation makes comes in parts. A sequence that is written out is evaluated first, so that
// what its aliases mean does not depend on its length.
void Expander::for_each_part(const TapeNode& source, VisitValue visit) {
  if (source.kind() == EventKind::AnnotationStart && !source.has_anchor()) {
    evaluate_on_tape(source, visit, true);
  } else {
    evaluate(source, visit);
  }
}

bool Expander::evaluate_on_tape(const TapeNode& source, VisitValue visit, bool in_parts) {
  if (scratch_tapes_in_use_ == scratch_tapes_.size()) scratch_tapes_.emplace_back(context_.budget());
  Tape& tape = scratch_tapes_[scratch_tapes_in_use_++];
  const Surroundings consumer = surroundings();

  // The producer is in the middle of its work, with loop variables that the consumer must not see.
  const auto take_part = [&] {
    const TapeNode sequence(tape, {});
    if (sequence.kind() != EventKind::SequenceStart) return;
    tape.append({.kind = EventKind::SequenceEnd});
    const Surroundings producer = exchange_surroundings(consumer);
    visit(Value(sequence, kept_));
    exchange_surroundings(producer);
    const Event start = sequence.head().event();
    tape.truncate(sequence.head_offset());
    tape.append(start);
  };
  const FunctionRef<void()> take_part_ref(take_part);
  Destination& level = emitter_.push_level(tape);
  if (in_parts) level.take_part = &take_part_ref;
  emitter_.set_destination(level);
  expand_node(source, Place::Argument, std::nullopt);
  emitter_.set_destination(*consumer.destination);
  emitter_.pop_level();

  const bool has_node = !tape.empty();
  if (has_node) visit(Value({tape, {}}, kept_));
  tape.clear();
  --scratch_tapes_in_use_;
  return has_node;
}

Expander::Surroundings Expander::surroundings() const {
  return {&emitter_.destination(), scopes_.locals(), inclusions_, origin_};
}

Expander::Surroundings Expander::exchange_surroundings(const Surroundings& next) {
  const Surroundings last = surroundings();
  emitter_.set_destination(*next.destination);
  scopes_.set_locals(next.locals);
  inclusions_ = next.inclusions;
  origin_ = next.origin;
  return last;
}

void Expander::include(const Value& path, const Position& site, Place place, Layout layout) {
  const TapeNode root = files_.load(path.text(), site);
  const auto included_size = static_cast<std::uint64_t>(root.tape().end());
  if (included_size > included_size_)
    meter_.allow(included_size - std::exchange(included_size_, included_size));
  for (const Inclusion* open = inclusions_; open != nullptr; open = open->outer) {
    if (open->root == root.begin()) {
      throw InputError(codes::bad_include, site,
                       "@@include makes a cycle: " + in_quotes(path.text()) + " includes itself");
    }
  }
  Destination& destination = emitter_.destination();
  const Inclusion inclusion{root.begin(), inclusions_};
  const Surroundings outer =
      exchange_surroundings({&destination, scopes_.locals(), &inclusion,
                             context_.origins().inclusion(site, root.head().position.origin)});
  const std::uint64_t written_before = destination.written;
  TapeReader rest(root.tape(), expand_node(root, place, Relocation(place, layout)));
  // The comments after the root follow it, unless it has been dropped or is a key.
  if (destination.written != written_before && place != Place::Key && place != Place::Argument) {
    for (Event event = rest.next(); event.kind != EventKind::DocumentEnd; event = rest.next()) {
      Relocation(starts_collection(root.kind()) ? Place::Value : place, {}).apply(event);
      if (event.kind == EventKind::Comment) emitter_.emit(event);
    }
  }
  exchange_surroundings(outer);
}

void Expander::define_variables(const TapeNode& mapping, const Position& annotation) {
  if (!first_variables_) first_variables_ = annotation;
  ++variable_documents_;
  Variables(*this, Scope::Stream).define_all(mapping);
}

void Expander::define_external(std::optional<std::string_view> name, const TapeNode& source) {
  meter_.allow(static_cast<std::uint64_t>(source.tape().end()));
  origin_ = source.head().position.origin;
  emitter_.set_literal(false);
  if (name) {
    evaluate(source, [&](const Value& value) { define(Scope::External, *name, value); });
  } else if (source.kind() == EventKind::AnnotationStart && source.text() == "vars") {
    Variables(*this, Scope::External).define_all(Call(*this, source, Place::Root, {}).operand().node());
  } else if (source.kind() != EventKind::Scalar || source.head().text_size > 0) {
    Variables(*this, Scope::External).define_all(source);
  }
  emitter_.set_literal(true);
  end_document();
}

void Expander::note_key(KeyStore<Position>& seen, std::string_view name, const Position& position) {
  const std::optional<Position> first = seen.insert(name, position);
  if (first && repeated_keys_ != nullptr) {
    emitter_.batch().report(*repeated_keys_, repeated_key(name, position, *first));
  }
}

void Expander::define(Scope scope, std::string_view name, const Value& value) {
  const NodeId node = kept_.begin_node(emitter_.free_level());
  AnchorRecorder& recorder = kept_.recorder(emitter_.free_level());
  const Tape::Offset end = value.node().end();
  VersionNeutral neutral(typer_.declared_version());
  for (TapeReader reader(value.node().tape(), value.node().begin()); reader.offset() != end;) {
    const Event event = reader.next();
    meter_.count(event.text, value.position(), ExpansionMeter::slow);
    recorder.record(neutral.respell(event));
  }
  scopes_.define(scope, name, node);
  kept_.keep_all();
}

}  // namespace yamlx::annotations
