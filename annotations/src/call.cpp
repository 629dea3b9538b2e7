// A `Call` is the whole of what an annotation can do, so this file mostly passes requests on to the expander.
// Its own work is layout: it tracks where in its result each node goes, and spaces that node and its comments
// for the place.

#include <fmt/core.h>

#include "expander.hpp"
#include "stencil.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {
namespace {

[[noreturn]] void refuse_unknown(const std::vector<KnownAnnotation>& annotations, const std::string& name,
                                 const Position& position) {
  SpellingGuess guess(name);
  if (name == "elif")
    throw InputError(codes::unknown_annotation, position,
                     R"(unknown annotation "@@elif"; write @@else @@when(...))");
  std::string known;
  for (const KnownAnnotation& candidate : annotations) {
    const Annotation& annotation = candidate.annotation;
    guess.consider(annotation.name);
    known += fmt::format("{}@@{}", known.empty() ? "; there are " : ", ", annotation.name);
  }
  throw InputError(
      codes::unknown_annotation, position,
      "unknown annotation " + in_quotes("@@" + name) + (guess.hint().empty() ? known : guess.hint()));
}

const Annotation& find_annotation(const Expander& expander, const TapeNode& annotated,
                                  const Position& position) {
  const KnownAnnotation* const found = expander.find_annotation(annotated);
  if (found == nullptr) refuse_unknown(expander.annotations(), annotated.text(), position);
  return found->annotation;
}

/// Such an item may give any number of items, so it cannot be evaluated alone.
bool has_annotated_item(const TapeNode& sequence) {
  TapeNode item(sequence.tape(), sequence.after_head());
  while (!item.is_end() && item.kind() != EventKind::AnnotationStart) item.move_to(item.end());
  return !item.is_end();
}

std::string count_of_parameters(const Annotation& annotation) {
  if (annotation.min_parameters != annotation.max_parameters) {
    return fmt::format("{} to {} parameters", annotation.min_parameters, annotation.max_parameters);
  }
  return counted(annotation.min_parameters, "parameter");
}

}  // namespace

void Value::follow_alias() {
  is_alias_ = true;
  while (node_.kind() == EventKind::Alias) node_ = kept_->node(BoundName::decode(node_.text()), position());
}

Call::Call(Expander& expander, const TapeNode& annotated, Place place, Layout layout)
    : expander_(expander),
      annotated_(annotated),
      position_(expander.position_of(annotated)),
      place_(place),
      layout_(layout),
      annotation_(find_annotation(expander, annotated, position_)),
      operand_(find_operand()) {}

Call::Call(Expander& expander, const TapeNode& annotated, const Annotation& annotation)
    : expander_(expander),
      annotated_(annotated),
      position_(annotated.head().position),
      place_(Place::Argument),
      annotation_(annotation),
      operand_(find_operand()) {}

bool Call::keeps() {
  return !annotation_.keeps || expander_.branches().note_condition(annotation_.keeps(*this));
}

Template Call::find_operand() {
  TapeNode node(annotated_.tape(), annotated_.after_head());
  for (; node.kind() != EventKind::AnnotationEnd; ++parameter_count_) node.move_to(node.end());
  if (parameter_count_ < annotation_.min_parameters || parameter_count_ > annotation_.max_parameters) {
    fail(position_,
         fmt::format("expects {}, found {}; it is written as in \"{}\"{}", count_of_parameters(annotation_),
                     parameter_count_, annotation_.usage,
                     annotation_.max_parameters > 0 && parameter_count_ > annotation_.max_parameters
                         ? ", with quotes around a parameter that has commas"
                         : ""));
  }
  return Template({node.tape(), node.after_head()});
}

Context& Call::context() const {
  return expander_.context();
}

Template Call::parameter(std::size_t index) const {
  if (index >= parameter_count_) fail(position_, fmt::format("needs a parameter {}", index + 1));
  TapeNode node(annotated_.tape(), annotated_.after_head());
  for (; index > 0; --index) node.move_to(node.end());
  return Template(node);
}

void Call::with_parameter(std::size_t index, VisitValue visit) {
  const TapeNode node = parameter(index).node();
  if (!expander_.evaluator().evaluate(node, visit)) {
    fail(expander_.position_of(node), "expects a parameter here, but this gives no node");
  }
}

void Call::with_operand(VisitValue visit) {
  expander_.evaluator().evaluate(operand_.node(), visit);
}

void Call::for_each_part(const Template& sequence, VisitValue visit) {
  expander_.evaluator().for_each_part(sequence.node(), [&](const Value& part, bool is_last) {
    has_more_parts_ = !is_last;
    visit(part);
  });
}

bool Call::for_each_item(const Template& sequence, std::string_view expected, VisitValue visit) {
  const TapeNode& source = sequence.node();
  if (sequence.kind() == EventKind::SequenceStart && !source.has_anchor() && !source.has_tag() &&
      !has_annotated_item(source)) {
    for (TapeNode item(source.tape(), source.after_head()); !item.is_end(); item.move_to(item.end())) {
      expander_.evaluator().evaluate(item, visit);
    }
    return true;
  }
  bool has_node = false;
  for_each_part(sequence, [&](const Value& part) {
    expect(part, EventKind::SequenceStart, expected);
    note_taken_apart(part);
    has_node = true;
    for (std::optional<Value> item = part.first_child(); item; item = item->next_sibling()) visit(*item);
  });
  return has_node;
}

Value Call::value_at(Value::Handle handle) const {
  return {{*handle.tape, handle.offset}, expander_.kept()};
}

void Call::for_each_entry(const Value& mapping, VisitEntry visit) {
  expander_.visit_effective_entries(mapping, [&](const Value& key, const Value& value, Entry /*entry*/) {
    expect(key, EventKind::Scalar, "scalars as keys");
    count_step();
    visit(key, value);
    return false;
  });
}

std::optional<Value> Call::find(std::string_view name) const {
  return expander_.lookup(position_).find(name);
}

Value Call::get(std::string_view name, const Position& position) const {
  return expander_.lookup(position).get(name);
}

TypedScalar Call::typed(const Value& scalar) const {
  return typed_scalar(scalar, expander_.typer());
}

void Call::count_step() {
  expander_.meter().count({}, position_, ExpansionMeter::slow);
}

void Call::expect_events(std::uint64_t count) const {
  expander_.meter().expect(count, position_);
}

/// For the node that is given next: the result itself is spaced like the annotation.
Relocation Call::take_place() {
  if (open_.empty()) return {place_, std::exchange(layout_, {})};
  return {std::exchange(open_.back(), Places::after_node(open_.back())), {}};
}

void Call::emit(EventKind kind, Style style, std::string_view text) {
  Event event{text, position_, kind, style};
  const bool is_result = is_content(kind) && open_.empty() && place_ != Place::Key;
  if (is_content(kind)) take_place().apply(event);
  if (starts_collection(kind)) open_.push_back(kind == EventKind::MappingStart ? Place::Key : Place::Item);
  if (ends_collection(kind)) open_.pop_back();
  expander_.emitter().emit(event);
  if (is_result) emit_line_comment();
}

void Call::give(FunctionRef<void(Layout)> emit_node) {
  emit_node(take_place().layout());
  if (place_ != Place::Key) emit_line_comment();
}

void Call::emit_line_comment() {
  if (has_line_comment(operand_.node())) {
    expander_.emitter().emit(TapeReader(annotated_.tape(), operand_.node().begin()).next());
  }
}

void Call::copy(const Value& value) {
  Relocation relocation = take_place();
  const TapeNode node = value.written();
  const bool keeps_last_comment = relocation.place() != Place::Key && !open_.empty();
  const Tape::Offset end = keeps_last_comment ? node.end_with_comment() : node.end();
  for (TapeReader reader(node.tape(), node.begin()); reader.offset() != end;) {
    const bool is_at_head = reader.offset() < node.after_head();
    Event event = reader.next();
    if (is_at_head || (reader.offset() == end && event.kind == EventKind::Comment)) relocation.apply(event);
    expander_.emitter().emit(event);
  }
}

Value Call::copy_comments(const Value& key) {
  const TapeNode written = key.written();
  TapeReader reader(written.tape(), written.begin());
  while (is_comment_or_blank(written.tape().record(reader.offset()).kind)) {
    Event event = reader.next();
    Relocation(Place::Item, {}).apply(event);
    expander_.emitter().emit(event);
  }
  return value_at({&written.tape(), reader.offset()});
}

void Call::copy_contents(const Value& collection) {
  TapeReader reader(collection.node().tape(), collection.node().after_head());
  Place place = collection.kind() == EventKind::MappingStart ? Place::Key : Place::Item;
  for (NodeTracker tracker;;) {
    Event event = reader.next();
    if (tracker.depth() == 0) {
      if (ends_collection(event.kind)) return;
      Relocation(place, {}).apply(event);
    }
    if (tracker.is_last(event.kind)) place = Places::after_node(place);
    expander_.emitter().emit(event);
  }
}

void Call::expand(const Template& source) {
  const Relocation relocation = take_place();
  expander_.expand_node(source.node(), relocation.place(), relocation);
}

void Call::include(const Value& path) {
  const Relocation relocation = take_place();
  expander_.includer().include(path, position_, relocation.place(), relocation.layout());
}

void Call::refuse_properties() const {
  if (expander_.emitter().destination().awaits_node()) {
    fail(position_, "gives no node that an anchor or a tag before it could belong to");
  }
}

bool Call::take_empty_key() {
  std::vector<Pending>& pending = expander_.emitter().destination().pending;
  if (place_ != Place::Value || pending.empty() || !pending.front().empty_key) return false;
  pending.front().end = *pending.front().empty_key;
  return true;
}

void Call::expand_for_each(std::string_view name, const Value& sequence) {
  TapeNode body = operand_.node();
  if (has_line_comment(body)) body.move_to(Tape::after(body.begin(), body.tape().record(body.begin())));
  const bool gives_items = body.kind() == EventKind::SequenceStart && body.style() == Style::Block;
  Stencil* stencil = nullptr;
  const bool can_have_stencil = !open_.empty() && open_.back() == Place::Item;
  for (TapeNode next(sequence.node().tape(), sequence.node().after_head()); !next.is_end();) {
    const Value item(next, expander_.kept());
    next.move_to(next.end_with_comment());
    if (stencil == nullptr && can_have_stencil)
      stencil = expander_.stencils().find(body, gives_items ? Stencil::Extent::Items : Stencil::Extent::Item);
    expander_.run_turn(position_, {turns_++, next.is_end() && !has_more_parts_}, name, item,
                       [&] { stencil != nullptr ? stencil->expand() : expand_body(body, gives_items); });
  }
}

void Call::expand_body(const TapeNode& body, bool gives_items) {
  if (!gives_items) return expand(Template(body));
  if (!body.has_anchor()) return expander_.expand_contents(body);
  // An alias may want the sequence as a whole.
  expander_.evaluator().evaluate(body, [this](const Value& whole) { copy_contents(whole); });
}

void Call::define_variables(const Template& mapping) {
  expander_.definitions().define_variables(mapping.node(), position_);
}

void Call::warn_of_tag(const Value& value) {
  expander_.losses().check_tag(value, annotated_);
}

void Call::note_used_as_text(const Value& scalar) {
  std::string scratch;
  if (!Losses::may_be_in_text_of(scalar, scalar.text(scratch))) return;
  note_taken_apart(scalar);
  expander_.losses().check_null(scalar, expander_.typer(), annotation_.name);
}

void Call::refuse(const Value& value, std::string_view expected) const {
  const std::string text = value.text();
  const ScalarType type = value.kind() == EventKind::Scalar ? typed(value).type : ScalarType::Unresolved;
  Diagnostic error{codes::bad_annotation, value.position(),
                   fmt::format("@@{} expects {}, found {}", annotation_.name, expected,
                               describe({.text = text, .kind = value.kind(), .type = type}))};
  if (value.is_named()) error.notes.push_back({value.node().head().position, "that value is written here"});
  throw InputError(error);
}

void Call::fail(const Position& position, std::string_view complaint) const {
  throw InputError(codes::bad_annotation, position, fmt::format("@@{} {}", annotation_.name, complaint));
}

}  // namespace yamlx::annotations
