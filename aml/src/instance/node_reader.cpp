#include "instance/node_reader.hpp"

#include <fmt/core.h>

#include "instance/keys.hpp"
#include "literal_range.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

bool NodeReader::take(const Event& event) {
  if (opening_) look_at_first_key(event);
  if (detours_.is_active()) {
    detours_.take(event);
    return true;
  }
  const Expect expect = nodes().top().expect;
  if (is_content(event.kind)) {
    if (expect != Expect::Key && expect != Expect::EntryKey) return take_value(event);
    expect == Expect::Key ? take_key(event) : take_entry_key(event);
  } else if (ends_collection(event.kind)) {
    expect == Expect::Key ? writer_.close() : writer_.end_values();
  } else if (event.kind == EventKind::Tag && event.text == "!include") {
    detours_.expect_included();
  }
  return true;
}

std::size_t NodeReader::take_all(std::span<const Event> events) {
  const Event* next = events.data();
  for (const Event* const end = next + events.size(); next != end; ++next) {
    if (opening_) look_at_first_key(*next);
    if (next + 1 != end && take_literal_entry(next[0], next[1])) {
      ++next;
    } else if (!take(*next)) {
      break;
    }
  }
  return static_cast<std::size_t>(next - events.data());
}

// Most of a document is entries with one plain literal. This takes one without changing state in between.
[[gnu::always_inline]] inline bool NodeReader::take_literal_entry(const Event& key, const Event& value) {
  if (key.kind != EventKind::Scalar || value.kind != EventKind::Scalar) return false;
  Frame& frame = nodes().top();
  if (frame.expect != Expect::Key || detours_.is_active() || frame.is_link || value.type == ScalarType::Null)
    return false;
  const PropertyMapping* const property = frame.mapping->find(key.text, frame.likely_slot);
  if (property == nullptr || !property->is_plain_literal || property == frame.key_mapped) return false;
  frame.likely_slot = frame.mapping->slot_of(*property) + 1;
  const Literal literal = to_literal(value, property->literal_range, buffer_);
  const auto triple = [&] {
    return Triple{.text = literal.lexical_form,
                  .position = value.position,
                  .predicate = property->term,
                  .object = datatype_of(literal.datatype),
                  .source = property->number};
  };
  literal.lexical_form.data() == buffer_.data() ? shared_.out.add_copy(triple())
                                                : shared_.out.add_in_place(triple);
  return true;
}

bool NodeReader::take_held(const HeldNode& node) {
  const Frame& frame = nodes().top();
  const NodeMapping& range = *frame.property->node_range;
  std::optional<bool> is_reference;
  node.for_each_entry([&](const Event& key, const Event& /*value*/) {
    is_reference = starts_reference(key.text, range);
    return false;
  });
  if (!is_reference && !node.is_complete()) return false;
  if (is_reference.value_or(false)) {
    opening_ = node.position();
    return true;
  }

  const Event* const entry_key = frame.expect == Expect::EntryValue ? &nodes().entry_key() : nullptr;
  ChosenMapping choice =
      choice_.choose(range, {node, *frame.property, entry_key, nodes().ids().root().document});
  if (choice.failure) {
    choice.failure->path.insert(0, nodes().path());
    shared_.out.report(shared_.diagnostics, *choice.failure);
    detours_.skip_value({.position = node.position(), .kind = EventKind::MappingStart});
    return true;
  }
  const bool needs_identity = choice.union_mapping != nullptr && shared_.with_iris;
  if (choice.is_open() || (needs_identity && !node.is_complete())) return false;
  writer_.open(choice, node.position(),
               choice.union_mapping != nullptr ? NodeIds::Role::Member : NodeIds::Role::Plain);
  if (needs_identity) writer_.note_identity(node);
  return true;
}

void NodeReader::read(const Tape& tape, Tape::Offset begin, Tape::Offset end) {
  set_copies_texts(true);
  for (TapeReader reader(tape, begin); reader.offset() < end;) {
    const Tape::Offset head = reader.offset();
    if (!take(reader.next())) take_held({&tape, head});
  }
  set_copies_texts(false);
}

void NodeReader::read_as(const NodeMapping& mapping, const Question& question) {
  begin(mapping, {question.document});
  nodes().set_root_nesting(question.entry_key != nullptr ? question.property.nesting : nullptr);
  if (question.entry_key != nullptr) take_entry_key(*question.entry_key);
  writer_.open({&mapping}, question.node.position());
  const TapeNode node(*question.node.tape, question.node.head);
  read(node.tape(), node.after_head(), node.end());
}

void NodeReader::look_at_first_key(const Event& event) {
  const NodeMapping& range = *nodes().top().property->node_range;
  if (starts_reference(event.text, range)) {
    detours_.expect_reference();
  } else {
    writer_.open({&range}, *opening_);
  }
  opening_.reset();
}

void NodeReader::take_key(const Event& key) {
  Frame& frame = nodes().top();
  const PropertyMapping* const property =
      key.kind == EventKind::Scalar ? frame.mapping->find(key.text, frame.likely_slot) : nullptr;
  if (property == nullptr) return detours_.take_other_key(key);
  if (property == frame.key_mapped) {
    detours_.expect_key_mapped_value();
  } else if (frame.is_link && !(property->identifies && frame.mapping->id_template)) {
    nodes().report_at_key(
        codes::bad_link, key,
        fmt::format("a link has only \"$id\" or the variables of its target's idTemplate, found {}",
                    in_quotes(key.text)));
    detours_.skip_entry(key);
  } else {
    frame.property = property;
    frame.expect = Expect::Value;
    frame.likely_slot = frame.mapping->slot_of(*property) + 1;
  }
}

void NodeReader::take_entry_key(const Event& key) {
  if (key.kind != EventKind::Scalar) {
    nodes().report(codes::wrong_type, key.position, "expected a scalar as a key, found " + describe(key));
    return detours_.skip_entry(key);
  }
  nodes().begin_entry(key);
}

bool NodeReader::take_value(const Event& value) {
  Frame& frame = nodes().top();
  const PropertyMapping& property = *frame.property;
  if (property.min_items && frame.expect == Expect::Value) frame.values_position = value.position;
  if (value.kind != EventKind::Scalar || property.node_range != nullptr || value.type == ScalarType::Null) {
    return take_other_value(value);
  }
  writer_.put_literal(value);
  writer_.end_value();
  return true;
}

bool NodeReader::take_other_value(const Event& value) {
  Frame& frame = nodes().top();
  const PropertyMapping& property = *frame.property;
  const NodeMapping* const range = property.node_range;
  const bool is_whole_value = frame.expect == Expect::Value;
  const bool takes_entries = property.nesting && is_whole_value;
  const bool takes_node = range != nullptr && !takes_entries;
  if (value.type == ScalarType::Null) {
    // It counts as absent, but AMF's users know it as a mistake where it would have to choose a member.
    takes_node && range->is_union() && !property.nesting ? detours_.skip_wrong_value(value, "null")
                                                         : writer_.end_value();
  } else if (takes_node && property.nesting && property.nesting->value) {
    writer_.open({range}, nodes().entry_key().position, NodeIds::Role::Pair);
    nodes().top().property = property.nesting->value->find_in(*range);
    nodes().top().expect = Expect::Value;
    return take_value(value);
  } else if (value.kind == EventKind::MappingStart && takes_node) {
    if (range->needs_choice) return false;
    opening_ = value.position;
  } else if (value.kind == EventKind::MappingStart && takes_entries) {
    frame.expect = Expect::EntryKey;
  } else if (value.kind == EventKind::SequenceStart && is_whole_value && property.allow_multiple &&
             !takes_entries) {
    frame.expect = Expect::Item;
    frame.index = 0;
  } else if (value.kind != EventKind::Scalar || !takes_node || value.type != ScalarType::String) {
    detours_.skip_wrong_value(value, describe(value));
  } else if (property.is_link) {
    writer_.open({.mapping = range, .is_arbitrary = range->is_union() || range->is_any_node}, value.position);
    nodes().ids().note(NodeIds::Part::Id, value.text, value.position);
    writer_.close();
  } else {
    writer_.put_reference(Reference::Style::Name, value);
    writer_.end_value();
  }
  return true;
}

}  // namespace yamlx::aml
