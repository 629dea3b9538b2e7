#include "instance/node_writer.hpp"

#include "dialect/registry.hpp"
#include "instance/keys.hpp"
#include "literal_range.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx::aml {

void NodeWriter::open(const ChosenMapping& choice, const Position& position, NodeIds::Role role) {
  const Frame& parent = nodes_.top();
  const PropertyMapping& property = *parent.property;
  const bool is_entry = parent.expect == Expect::EntryValue;
  Triple start =
      nodes_.statement(nodes_.is_at_root() ? TripleKind::RootStart : TripleKind::NodeStart, position);
  start.shape = choice.mapping->number;
  start.is_link = property.is_link;
  start.is_encoded = nodes_.is_at_root() && nodes_.ids().root().is_encoded;
  if (nodes_.is_at_root() || is_entry) {
    start.text = nodes_.is_at_root() ? nodes_.ids().root().path : nodes_.entry_key().text;
    shared_.out.add_copy(start);
  } else {
    shared_.out.add(start);
  }
  nodes_.push({.mapping = choice.mapping,
               .role = role,
               .is_link = property.is_link,
               .union_mapping = choice.union_mapping,
               .position = position});
  if (shared_.with_iris && !choice.is_arbitrary) put_types(*choice.mapping, position);
  if (is_entry) put_key_mapped(property.nesting->key);
}

void NodeWriter::put_types(const NodeMapping& mapping, const Position& position) {
  const auto put_type = [&](Term type) {
    shared_.out.add({.position = position,
                     .kind = TripleKind::Constant,
                     .multiplicity = shared_.all_types ? Multiplicity::Several : Multiplicity::Single,
                     .predicate = Term::RdfType,
                     .object = type});
  };
  if (mapping.class_term) put_type(*mapping.class_term);
  if (!shared_.all_types) return;
  put_type(mapping.iri);
  for (const Term type : shared_.dialects.registry().element_classes()) put_type(type);
}

void NodeWriter::put_key_mapped(const PropertySelector& selector) {
  Frame& frame = nodes_.top();
  nodes_.ids().note(NodeIds::Part::EntryKey, nodes_.entry_key().text, nodes_.entry_key().position);
  const PropertyMapping* const property = selector.find_in(*frame.mapping);
  if (property == nullptr || property->node_range != nullptr) {
    if (frame.is_link) return;
    return nodes_.report(
        codes::unknown_key, nodes_.entry_key().position,
        printable(frame.mapping->name) + " has no literal property that this key could be the value of");
  }
  // JSON has only strings as keys, so the range decides what a key's text is.
  Event key = nodes_.entry_key();
  if (key.type == ScalarType::String && property->literal_range != LiteralRange::Any) {
    key.type = plain_type(key.text, YamlVersion::V1_2);
  }
  if (key.type == ScalarType::Null) key.type = ScalarType::String;
  frame.property = frame.key_mapped = property;
  const bool copied_texts = std::exchange(copies_texts_, true);
  put_literal(key);
  copies_texts_ = copied_texts;
  frame.count = 0;
}

// The nodes in a union's member extend its final IRI, so that is needed before them.
void NodeWriter::note_identity(const HeldNode& node) {
  const Frame& frame = nodes_.top();
  std::uint32_t likely_slot = 0;
  node.for_each_entry([&](const Event& key, const Event& value) {
    const PropertyMapping* const property = frame.mapping->find(key.text, likely_slot);
    if (property != nullptr) likely_slot = frame.mapping->slot_of(*property) + 1;
    if (value.kind != EventKind::Scalar || value.type == ScalarType::Null) return true;
    if (property != nullptr && property->identifies) {
      nodes_.ids().note(NodeIds::Part{likely_slot - 1},
                        to_literal(value, property->literal_range, buffer_).lexical_form, value.position);
    } else if (property == nullptr && is_id_key(key.text)) {
      nodes_.ids().note(key.text == "$id" ? NodeIds::Part::Id : NodeIds::Part::Base, value.text,
                        value.position);
    }
    return true;
  });
  if (nodes_.ids().missing_part(*frame.mapping, NodeIds::Role::Member) == nullptr)
    nodes_.ids().settle(*frame.mapping, frame.position);
}

void NodeWriter::close() {
  const Frame& frame = nodes_.top();
  const bool is_ordinary = !nodes_.ids().has_notes() && frame.mapping->id_slots.empty() &&
                           !frame.mapping->id_template && !frame.is_link && nodes_.depth() > 1;
  std::string_view iri;
  if (!is_ordinary) {
    iri = id_checks_.identify();
  } else if (shared_.with_iris) {
    iri = nodes_.ids().iri(*frame.mapping, frame.role);
  }
  const Triple end{.text = iri,
                   .kind = TripleKind::NodeEnd,
                   .is_placed = shared_.with_iris && nodes_.ids().is_placed(*frame.mapping)};
  iri.empty() ? shared_.out.add(end) : shared_.out.add_copy(end);
  nodes_.pop();
  end_value();
}

void NodeWriter::put_literal(const Event& scalar) {
  const Frame& frame = nodes_.top();
  const PropertyMapping& property = *frame.property;
  const Literal literal = to_literal(scalar, property.literal_range, buffer_);
  if (property.identifies) {
    nodes_.ids().note(NodeIds::Part{frame.mapping->slot_of(property)}, literal.lexical_form, scalar.position);
  }
  if (property.literal_range == LiteralRange::Link) {
    // Facets are about the text as it is written.
    shared_.dialects.context().limits().check_name_size(scalar.text.size(), scalar.position);
    return put_link(
        shared_.with_iris ? nodes_.ids().root().document.resolve(scalar.text) : std::string(scalar.text),
        scalar.position);
  }
  Triple triple = nodes_.statement(TripleKind::Literal, scalar.position);
  triple.text = literal.lexical_form;
  triple.object = datatype_of(literal.datatype);
  copies_texts_ || triple.text.data() == buffer_.data() ? shared_.out.add_copy(triple)
                                                        : shared_.out.add(triple);
}

void NodeWriter::put_link(std::string_view text, const Position& position) {
  Triple link = nodes_.statement(TripleKind::Link, position);
  link.text = text;
  link.object = datatype_of(LiteralRange::Link);
  shared_.out.add_copy(link);
}

void NodeWriter::put_reference(Reference::Style style, const Event& text) {
  if (shared_.references == nullptr) return put_unmapped(text.position);
  const Reference reference{style, text.text, text.position, nodes_.top().property->node_range};
  if (nodes_.is_at_root()) {
    outcome_.alias = shared_.references->postpone(reference, nodes_.path(), References::Use::Check);
  } else if (const std::optional<std::string_view> iri = shared_.references->find_now(reference)) {
    put_link(*iri, text.position);
  } else {
    shared_.references->postpone(reference, nodes_.path(), References::Use::Edge);
    shared_.out.add(nodes_.statement(TripleKind::Forward, text.position));
  }
}

void NodeWriter::put_unmapped(const Position& position) {
  if (nodes_.is_at_root()) {
    outcome_.is_broken = true;
    return;
  }
  const Frame& frame = nodes_.top();
  if (frame.property->identifies)
    nodes_.ids().note(NodeIds::Part{frame.mapping->slot_of(*frame.property)}, "", position);
  shared_.out.add(nodes_.statement(TripleKind::Unmapped, position));
}

void NodeWriter::end_value() {
  Frame& frame = nodes_.top();
  if (frame.expect == Expect::Value) return end_values();
  if (frame.expect == Expect::Item) {
    ++frame.index;
  } else {
    frame.expect = Expect::EntryKey;
  }
}

void NodeWriter::end_values() {
  Frame& frame = nodes_.top();
  if (frame.property->min_items && (frame.count > 0 || frame.expect != Expect::Value)) {
    const std::uint64_t count = frame.count;
    shared_.out.add(nodes_.statement(TripleKind::ValuesEnd, frame.values_position)).index = count;
  }
  id_checks_.end_values(frame);
  frame.expect = Expect::Key;
  frame.index = Triple::no_index;
  frame.count = 0;
  if (frame.role == NodeIds::Role::Pair) close();
}

}  // namespace yamlx::aml
