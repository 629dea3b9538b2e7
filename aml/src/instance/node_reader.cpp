#include "instance/node_reader.hpp"

#include <fmt/core.h>

#include "literal_range.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

NodeReader::NodeReader(const ReaderContext& shared, MappingChoice& choice)
    : shared_(shared),
      choice_(choice),
      ids_(shared.dialects.context().limits()),
      item_ids_(shared.dialects.context().budget()) {}

void NodeReader::begin(const NodeMapping& range, const Place& place) {
  ids_.begin(place);
  root_property_.node_range = &range;
  frames_.assign(1, {.property = &root_property_, .expect = Expect::Value});
  outcome_ = {};
}

bool NodeReader::take(const Event& event) {
  if (mode_ == Mode::Opening) look_at_first_key(event);
  if (mode_ != Mode::Plain) {
    take_in_mode(event);
    return true;
  }
  const Expect expect = frames_.back().expect;
  if (is_content(event.kind)) {
    if (expect != Expect::Key && expect != Expect::EntryKey) return take_value(event);
    expect == Expect::Key ? take_key(event) : take_entry_key(event);
  } else if (ends_collection(event.kind)) {
    expect == Expect::Key ? close() : end_values();
  } else if (event.kind == EventKind::Tag && event.text == "!include") {
    mode_ = Mode::Included;
  }
  return true;
}

std::size_t NodeReader::take_all(std::span<const Event> events) {
  const Event* next = events.data();
  for (const Event* const end = next + events.size(); next != end; ++next) {
    if (mode_ == Mode::Opening) look_at_first_key(*next);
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
  Frame& frame = frames_.back();
  if (frame.expect != Expect::Key || mode_ != Mode::Plain || frame.is_link || value.type == ScalarType::Null)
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

void NodeReader::read(const Tape& tape, Tape::Offset begin, Tape::Offset end) {
  copies_texts_ = true;
  for (TapeReader reader(tape, begin); reader.offset() < end;) {
    const Tape::Offset head = reader.offset();
    if (!take(reader.next())) take_held({&tape, head});
  }
  copies_texts_ = false;
}

void NodeReader::take_key(const Event& key) {
  Frame& frame = frames_.back();
  const PropertyMapping* const property =
      key.kind == EventKind::Scalar ? frame.mapping->find(key.text, frame.likely_slot) : nullptr;
  if (property == nullptr) return take_other_key(key);
  if (property == frame.key_mapped) {
    mode_ = Mode::KeyMappedValue;
  } else if (frame.is_link && !(property->identifies && frame.mapping->id_template)) {
    report_at_key(codes::bad_link, key,
                  fmt::format("a link has only \"$id\" or the variables of its target's idTemplate, found {}",
                              in_quotes(key.text)));
    skip(key, 2);
  } else {
    frame.property = property;
    frame.expect = Expect::Value;
    frame.likely_slot = frame.mapping->slot_of(*property) + 1;
  }
}

void NodeReader::take_entry_key(const Event& key) {
  if (key.kind != EventKind::Scalar) {
    report(codes::wrong_type, key.position, "expected a scalar as a key, found " + describe(key));
    return skip(key, 2);
  }
  entry_key_ = key;
  entry_key_.text = entry_key_text_ = key.text;
  frames_.back().expect = Expect::EntryValue;
}

bool NodeReader::take_value(const Event& value) {
  Frame& frame = frames_.back();
  const PropertyMapping& property = *frame.property;
  if (property.min_items && frame.expect == Expect::Value) frame.values_position = value.position;
  if (value.kind != EventKind::Scalar || property.node_range != nullptr || value.type == ScalarType::Null) {
    return take_other_value(value);
  }
  put_literal(value);
  end_value();
  return true;
}

bool NodeReader::take_other_value(const Event& value) {
  Frame& frame = frames_.back();
  const PropertyMapping& property = *frame.property;
  const NodeMapping* const range = property.node_range;
  const bool is_whole_value = frame.expect == Expect::Value;
  const bool takes_entries = property.nesting && is_whole_value;
  const bool takes_node = range != nullptr && !takes_entries;
  if (value.type == ScalarType::Null) {
    // It counts as absent, but AMF's users know it as a mistake where it would have to choose a member.
    takes_node && range->is_union() && !property.nesting ? refuse_value(value, "null") : end_value();
  } else if (takes_node && property.nesting && property.nesting->value) {
    open({range}, entry_key_.position, NodeIds::Role::Pair);
    frames_.back().property = property.nesting->value->find_in(*range);
    frames_.back().expect = Expect::Value;
    return take_value(value);
  } else if (value.kind == EventKind::MappingStart && takes_node) {
    if (range->needs_choice) return false;
    mode_ = Mode::Opening;
    opening_ = value.position;
  } else if (value.kind == EventKind::MappingStart && takes_entries) {
    frame.expect = Expect::EntryKey;
  } else if (value.kind == EventKind::SequenceStart && is_whole_value && property.allow_multiple &&
             !takes_entries) {
    frame.expect = Expect::Item;
    frame.index = 0;
  } else if (value.kind != EventKind::Scalar || !takes_node || value.type != ScalarType::String) {
    refuse_value(value, describe(value));
  } else if (property.is_link) {
    open({.mapping = range, .is_arbitrary = range->is_union() || range->is_any_node}, value.position);
    ids_.note(NodeIds::Part::Id, value.text, value.position);
    close();
  } else {
    put_reference(Reference::Style::Name, value);
    end_value();
  }
  return true;
}

void NodeReader::put_literal(const Event& scalar) {
  const Frame& frame = frames_.back();
  const PropertyMapping& property = *frame.property;
  const Literal literal = to_literal(scalar, property.literal_range, buffer_);
  if (property.identifies) {
    ids_.note(NodeIds::Part{frame.mapping->slot_of(property)}, literal.lexical_form, scalar.position);
  }
  if (property.literal_range == LiteralRange::Link) {
    // Facets are about the text as it is written.
    shared_.dialects.context().limits().check_name_size(scalar.text.size(), scalar.position);
    return put_link(shared_.with_iris ? ids_.place().document.resolve(scalar.text) : std::string(scalar.text),
                    scalar.position);
  }
  Triple triple = statement(TripleKind::Literal, scalar.position);
  triple.text = literal.lexical_form;
  triple.object = datatype_of(literal.datatype);
  copies_texts_ || triple.text.data() == buffer_.data() ? shared_.out.add_copy(triple)
                                                        : shared_.out.add(triple);
}

void NodeReader::put_link(std::string_view text, const Position& position) {
  Triple link = statement(TripleKind::Link, position);
  link.text = text;
  link.object = datatype_of(LiteralRange::Link);
  shared_.out.add_copy(link);
}

void NodeReader::refuse_value(const Event& value, std::string_view found) {
  const PropertyMapping& property = *frames_.back().property;
  const bool is_list = value.kind == EventKind::SequenceStart && !property.allow_multiple && !is_at_root();
  const bool is_pair =
      property.nesting && property.nesting->value && frames_.back().expect == Expect::EntryValue;
  report(codes::wrong_type, value.position,
         fmt::format("expected {}, found {}{}", is_pair ? "a scalar" : describe_range(property), found,
                     is_list ? "; the dialect allows only one value here" : ""));
  put_unmapped(value.position);
  skip(value, 1);
  end_value();
}

void NodeReader::put_unmapped(const Position& position) {
  if (is_at_root()) {
    outcome_.is_broken = true;
    return;
  }
  const Frame& frame = frames_.back();
  if (frame.property->identifies)
    ids_.note(NodeIds::Part{frame.mapping->slot_of(*frame.property)}, "", position);
  shared_.out.add(statement(TripleKind::Unmapped, position));
}

void NodeReader::end_value() {
  Frame& frame = frames_.back();
  if (frame.expect == Expect::Value) return end_values();
  if (frame.expect == Expect::Item) {
    ++frame.index;
  } else {
    frame.expect = Expect::EntryKey;
  }
}

void NodeReader::end_values() {
  Frame& frame = frames_.back();
  if (frame.property->min_items && (frame.count > 0 || frame.expect != Expect::Value)) {
    const std::uint64_t count = frame.count;
    shared_.out.add(statement(TripleKind::ValuesEnd, frame.values_position)).index = count;
  }
  if (frame.list_number != 0) {
    frame.list_number = 0;
    if (--open_lists_with_ids_ == 0) item_ids_.clear();
  }
  frame.expect = Expect::Key;
  frame.index = Triple::no_index;
  frame.count = 0;
  if (frame.role == NodeIds::Role::Pair) close();
}

std::string NodeReader::path() const {
  std::string path = ids_.path();
  const Frame& frame = frames_.back();
  if (is_at_root() || frame.expect == Expect::Key) return path;
  if (frame.role != NodeIds::Role::Pair) append_path(path, frame.property->name);
  if (frame.index != Triple::no_index) append_path(path, frame.index);
  if (frame.expect == Expect::EntryValue) append_path(path, entry_key_.text);
  return path;
}

void NodeReader::report(Code code, const Position& position, std::string message, Severity severity) {
  shared_.out.report(shared_.diagnostics, {code, position, std::move(message), path(), {}, severity});
}

void NodeReader::report_at_key(Code code, const Event& key, std::string message) {
  Diagnostic diagnostic{code, key.position, std::move(message), path()};
  append_path(diagnostic.path, key.text);
  shared_.out.report(shared_.diagnostics, diagnostic);
}

}  // namespace yamlx::aml
