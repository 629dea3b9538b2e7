// The part of `NodeReader` for all that is no property: directives, references, extensions and unknown keys.

#include <fmt/core.h>

#include "dialect/registry.hpp"
#include "instance/keys.hpp"
#include "instance/node_reader.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

bool is_text(const Event& value) {
  return value.kind == EventKind::Scalar && value.type != ScalarType::Null;
}

}  // namespace

void NodeReader::take_other_key(const Event& key) {
  const Frame& frame = frames_.back();
  const NodeMapping& mapping = *frame.mapping;
  if (is_id_key(key.text)) {
    mode_ = key.text == "$id" ? Mode::IdValue : Mode::BaseValue;
    return;
  }
  if (const PropertyMapping* const extension =
          shared_.dialects.registry().find_extension(key.text, mapping)) {
    return take_extension(key, *extension);
  }
  if (key.kind != EventKind::Scalar) {
    report(codes::unknown_key, key.position, "expected a scalar as a key, found " + describe(key));
  } else if (is_reference_key(key.text)) {
    report_at_key(codes::unresolved_reference, key,
                  in_quotes(key.text) + " must be the only key of its mapping");
  } else if (!mapping.additional_properties && !is_discriminator(key.text, frame.union_mapping, mapping)) {
    report_unknown_key(key);
  }
  skip(key, 2);
}

void NodeReader::report_unknown_key(const Event& key) {
  const NodeMapping& mapping = *frames_.back().mapping;
  if (!is_exempt(key.text)) {
    report_at_key(codes::unknown_key, key,
                  fmt::format("unknown key {} in {}{}", in_quotes(key.text), printable(mapping.name),
                              likely_property(key.text, mapping)));
  } else if (const std::string hint = likely_directive(key.text); !hint.empty()) {
    report(codes::unknown_key, key.position,
           fmt::format("the directive {} is ignored{}", in_quotes(key.text), hint), Severity::Warning);
  }
}

void NodeReader::take_extension(const Event& key, const PropertyMapping& extension) {
  const std::pair use(frames_.size(), std::string_view(extension.iri_segment));
  if (std::ranges::count(extensions_, use) > 0) {
    report_at_key(codes::repeated_key, key, "this node has that extension already, in its other spelling");
    return skip(key, 2);
  }
  extensions_.push_back(use);
  frames_.back().property = &extension;
  frames_.back().expect = Expect::Value;
}

void NodeReader::take_in_mode(const Event& event) {
  if (event.kind == EventKind::Tag) return;
  if (mode_ == Mode::Skipping) {
    if (skipped_.is_last(event.kind) && --nodes_to_skip_ == 0) mode_ = after_skip_;
    return;
  }
  switch (std::exchange(mode_, Mode::Plain)) {
    case Mode::Included: return take_included(event);
    case Mode::ReferenceKey:
      reference_style_ = event.text == "$ref" ? Reference::Style::Ref : Reference::Style::Include;
      mode_ = Mode::ReferenceValue;
      return;
    case Mode::ReferenceValue: return take_reference_value(event);
    case Mode::ReferenceRest: return take_rest_of_reference(event);
    case Mode::IdValue: return take_id_part(NodeIds::Part::Id, event);
    case Mode::BaseValue: return take_id_part(NodeIds::Part::Base, event);
    case Mode::KeyMappedValue: return take_key_mapped_value(event);
    default: return;
  }
}

void NodeReader::take_included(const Event& value) {
  const Frame& frame = frames_.back();
  const PropertyMapping& property = *frame.property;
  const bool takes_node =
      property.node_range != nullptr &&
      (!property.nesting || (frame.expect == Expect::EntryValue && !property.nesting->value));
  if (!is_text(value)) return refuse_value(value, "an !include without a file's name");
  if (!takes_node) return refuse_value(value, "an !include");
  put_reference(Reference::Style::Include, value);
  end_value();
}

void NodeReader::take_reference_value(const Event& value) {
  if (is_text(value)) {
    put_reference(reference_style_, value);
  } else {
    report(codes::wrong_type, value.position, "expected an IRI, found " + describe(value));
    put_unmapped(value.position);
  }
  skip(value, 1, Mode::ReferenceRest);
}

void NodeReader::take_rest_of_reference(const Event& event) {
  if (event.kind == EventKind::MappingEnd) return end_value();
  if (!is_exempt(event.text) || is_reference_key(event.text) || is_id_key(event.text)) {
    report_at_key(codes::unknown_key, event, "a reference has no other keys, found " + in_quotes(event.text));
  }
  skip(event, 2, Mode::ReferenceRest);
}

void NodeReader::take_id_part(NodeIds::Part part, const Event& value) {
  if (is_text(value)) return ids_.note(part, value.text, value.position);
  if (value.kind != EventKind::Scalar)
    report(codes::wrong_type, value.position, "expected an IRI, found " + describe(value));
  skip(value, 1);
}

void NodeReader::take_key_mapped_value(const Event& value) {
  if (value.type != ScalarType::Null && value.text != ids_.find(NodeIds::Part::EntryKey)) {
    report(codes::repeated_key, value.position,
           fmt::format("this value is ignored, since the node's own key gives {}",
                       in_quotes(frames_.back().key_mapped->name)),
           Severity::Warning);
  }
  skip(value, 1);
}

void NodeReader::put_reference(Reference::Style style, const Event& text) {
  if (shared_.references == nullptr) return put_unmapped(text.position);
  const Reference reference{style, text.text, text.position, frames_.back().property->node_range};
  if (is_at_root()) {
    outcome_.alias = shared_.references->postpone(reference, path(), References::Use::Check);
  } else if (const std::optional<std::string_view> iri = shared_.references->find_now(reference)) {
    put_link(*iri, text.position);
  } else {
    shared_.references->postpone(reference, path(), References::Use::Edge);
    shared_.out.add(statement(TripleKind::Forward, text.position));
  }
}

/// Skips `count` nodes, of which `first` starts the first.
void NodeReader::skip(const Event& first, unsigned count, Mode then) {
  mode_ = Mode::Skipping;
  nodes_to_skip_ = count;
  after_skip_ = then;
  take_in_mode(first);
}

}  // namespace yamlx::aml
