// The part of `NodeReader` where a node starts and gets its mapping, and where it ends and gets its IRI.

#include <fmt/core.h>

#include "dialect/registry.hpp"
#include "instance/keys.hpp"
#include "instance/node_reader.hpp"
#include "literal_range.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

using Part = NodeIds::Part;
using Role = NodeIds::Role;

void NodeReader::look_at_first_key(const Event& event) {
  const NodeMapping& range = *frames_.back().property->node_range;
  if (starts_reference(event.text, range)) {
    mode_ = Mode::ReferenceKey;
  } else {
    mode_ = Mode::Plain;
    open({&range}, opening_);
  }
}

bool NodeReader::take_held(const HeldNode& node) {
  const Frame& frame = frames_.back();
  const NodeMapping& range = *frame.property->node_range;
  std::optional<bool> is_reference;
  node.for_each_entry([&](const Event& key, const Event& /*value*/) {
    is_reference = starts_reference(key.text, range);
    return false;
  });
  if (!is_reference && !node.is_complete()) return false;
  if (is_reference.value_or(false)) {
    mode_ = Mode::Opening;
    return true;
  }

  const Event* const entry_key = frame.expect == Expect::EntryValue ? &entry_key_ : nullptr;
  MappingChoice::Result choice =
      choice_.choose(range, {node, *frame.property, entry_key, ids_.place().document});
  if (choice.failure) {
    choice.failure->path.insert(0, path());
    shared_.out.report(shared_.diagnostics, *choice.failure);
    put_unmapped(node.position());
    skip({.kind = EventKind::MappingStart}, 1);
    end_value();
    return true;
  }
  const bool needs_identity = choice.union_mapping != nullptr && shared_.with_iris;
  if (choice.is_open() || (needs_identity && !node.is_complete())) return false;
  open(choice, node.position(), choice.union_mapping != nullptr ? Role::Member : Role::Plain);
  if (needs_identity) note_identity(node);
  return true;
}

void NodeReader::read_as(const NodeMapping& mapping, const Question& question) {
  begin(mapping, {question.document});
  root_property_.nesting = question.entry_key != nullptr ? question.property.nesting : nullptr;
  if (question.entry_key != nullptr) take_entry_key(*question.entry_key);
  open({&mapping}, question.node.position());
  const TapeNode node(*question.node.tape, question.node.head);
  read(node.tape(), node.after_head(), node.end());
}

void NodeReader::open(const MappingChoice::Result& choice, const Position& position, Role role) {
  const Frame& parent = frames_.back();
  const PropertyMapping& property = *parent.property;
  const bool is_entry = parent.expect == Expect::EntryValue;
  Triple start = statement(is_at_root() ? TripleKind::RootStart : TripleKind::NodeStart, position);
  start.shape = choice.mapping->number;
  start.is_link = property.is_link;
  start.is_encoded = is_at_root() && ids_.place().is_encoded;
  if (is_at_root() || is_entry) {
    start.text = is_at_root() ? ids_.place().path : entry_key_.text;
    shared_.out.add_copy(start);
  } else {
    shared_.out.add(start);
  }
  ids_.enter(&property, parent.index);
  frames_.push_back({.mapping = choice.mapping,
                     .role = role,
                     .is_link = property.is_link,
                     .union_mapping = choice.union_mapping,
                     .position = position});
  if (shared_.with_iris && !choice.is_arbitrary) put_types(*choice.mapping, position);
  if (is_entry) put_key_mapped(property.nesting->key);
}

void NodeReader::put_types(const NodeMapping& mapping, const Position& position) {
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

void NodeReader::put_key_mapped(const PropertySelector& selector) {
  Frame& frame = frames_.back();
  ids_.note(Part::EntryKey, entry_key_.text, entry_key_.position);
  const PropertyMapping* const property = selector.find_in(*frame.mapping);
  if (property == nullptr || property->node_range != nullptr) {
    if (frame.is_link) return;
    return report(
        codes::unknown_key, entry_key_.position,
        printable(frame.mapping->name) + " has no literal property that this key could be the value of");
  }
  // JSON has only strings as keys, so the range decides what a key's text is.
  Event key = entry_key_;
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
void NodeReader::note_identity(const HeldNode& node) {
  const Frame& frame = frames_.back();
  std::uint32_t likely_slot = 0;
  node.for_each_entry([&](const Event& key, const Event& value) {
    const PropertyMapping* const property = frame.mapping->find(key.text, likely_slot);
    if (property != nullptr) likely_slot = frame.mapping->slot_of(*property) + 1;
    if (value.kind != EventKind::Scalar || value.type == ScalarType::Null) return true;
    if (property != nullptr && property->identifies) {
      ids_.note(Part{likely_slot - 1}, to_literal(value, property->literal_range, buffer_).lexical_form,
                value.position);
    } else if (property == nullptr && is_id_key(key.text)) {
      ids_.note(key.text == "$id" ? Part::Id : Part::Base, value.text, value.position);
    }
    return true;
  });
  if (ids_.missing_part(*frame.mapping, Role::Member) == nullptr) ids_.settle(*frame.mapping, frame.position);
}

void NodeReader::close() {
  const Frame& frame = frames_.back();
  const bool is_ordinary = !ids_.has_notes() && frame.mapping->id_slots.empty() &&
                           !frame.mapping->id_template && !frame.is_link && frames_.size() > 2;
  std::string_view iri;
  if (!is_ordinary) {
    iri = identify();
  } else if (shared_.with_iris) {
    iri = ids_.iri(*frame.mapping, frame.role);
  }
  const Triple end{.text = iri,
                   .kind = TripleKind::NodeEnd,
                   .is_placed = shared_.with_iris && ids_.is_placed(*frame.mapping)};
  iri.empty() ? shared_.out.add(end) : shared_.out.add_copy(end);
  while (!extensions_.empty() && extensions_.back().first == frames_.size()) extensions_.pop_back();
  ids_.leave();
  frames_.pop_back();
  end_value();
}

// The result is empty if nobody needs it.
std::string_view NodeReader::identify() {
  Frame& frame = frames_.back();
  const NodeMapping& mapping = *frame.mapping;
  const bool is_sound = !frame.is_link || check_link();
  if (const PropertyMapping* const missing = ids_.missing_part(mapping, frame.role);
      missing != nullptr && is_sound) {
    report(codes::missing_key, frame.position,
           fmt::format("expected {} for the key {}, which the ID of {} is made of, found none",
                       describe_range(*missing), in_quotes(missing->name), printable(mapping.name)));
    frame.property = missing;
    shared_.out.add(statement(TripleKind::Unmapped, frame.position));
  }
  const bool is_root = frames_.size() == 2;
  const bool is_chosen = ids_.is_chosen(mapping);
  if (!shared_.with_iris && !is_chosen && (!is_root || shared_.references == nullptr)) return {};
  std::string_view iri = ids_.iri(mapping, frame.role);
  if (!has_scheme(iri)) {
    report(codes::bad_id, frame.position,
           fmt::format("the idTemplate gives {}, which is no IRI", in_quotes(iri)));
    iri = buffer_ = ids_.place().document.resolve(iri);
  }
  if (frame.is_link) return iri;
  if (is_root) outcome_ = {&mapping, std::string(iri), is_chosen || ids_.has_notes()};
  if (!is_root && shared_.references != nullptr && ids_.find(Part::Id))
    shared_.references->define_by_id(iri, mapping);
  if (is_chosen && frames_[frames_.size() - 2].expect != Expect::Value) check_repeated_id(iri);
  return iri;
}

bool NodeReader::check_link() {
  const Frame& frame = frames_.back();
  const NodeMapping& target = *frame.mapping;
  const bool has_id = ids_.find(Part::Id).has_value();
  const bool has_variable = std::ranges::any_of(target.id_slots, [&](std::uint32_t slot) {
    return &target.properties[slot] != frame.key_mapped && ids_.find(Part{slot});
  });
  std::string_view mistake;
  if (has_id && has_variable)
    mistake = R"(a link has either "$id" or the variables of an idTemplate, not both)";
  if (!has_id && !target.id_template) mistake = R"(a link needs "$id", since its target has no idTemplate)";
  if (!mistake.empty()) report(codes::bad_link, frame.position, std::string(mistake));
  return mistake.empty();
}

void NodeReader::check_repeated_id(std::string_view iri) {
  Frame& list = frames_[frames_.size() - 2];
  if (list.list_number == 0) {
    list.list_number = ++lists_with_ids_;
    ++open_lists_with_ids_;
  }
  const Position& position = frames_.back().position;
  item_key_.assign(bytes_of(list.list_number)).append(iri);
  if (const std::optional<Position> first = item_ids_.insert(item_key_, position)) {
    shared_.out.report(shared_.diagnostics,
                       {codes::repeated_id,
                        position,
                        "an earlier value of this property also has the ID " + in_quotes(iri),
                        path(),
                        {{*first, "that is this one"}}});
  }
}

}  // namespace yamlx::aml
