#include "instance/detours.hpp"

#include <fmt/core.h>

#include "dialect/registry.hpp"
#include "instance/keys.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

bool is_text(const Event& value) {
  return value.kind == EventKind::Scalar && value.type != ScalarType::Null;
}

}  // namespace

void Detours::take(const Event& event) {
  if (event.kind == EventKind::Tag) return;
  if (mode_ == Mode::Skipping) {
    if (skipped_.is_last(event.kind) && --nodes_to_skip_ == 0) mode_ = after_skip_;
    return;
  }
  switch (std::exchange(mode_, Mode::None)) {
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

void Detours::take_other_key(const Event& key) {
  const Frame& frame = nodes_.top();
  const NodeMapping& mapping = *frame.mapping;
  if (is_id_key(key.text)) {
    mode_ = key.text == "$id" ? Mode::IdValue : Mode::BaseValue;
    return;
  }
  if (const PropertyMapping* const extension =
          shared_.dialects.registry().find_extension(key.text, mapping)) {
    if (nodes_.begin_extension(*extension)) return;
    nodes_.report_at_key(codes::repeated_key, key,
                         "this node has that extension already, in its other spelling");
    return skip_entry(key);
  }
  if (key.kind != EventKind::Scalar) {
    nodes_.report(codes::unknown_key, key.position, "expected a scalar as a key, found " + describe(key));
  } else if (is_reference_key(key.text)) {
    nodes_.report_at_key(codes::unresolved_reference, key,
                         in_quotes(key.text) + " must be the only key of its mapping");
  } else if (!mapping.additional_properties && !is_discriminator(key.text, frame.union_mapping, mapping)) {
    report_unknown_key(key);
  }
  skip_entry(key);
}

void Detours::report_unknown_key(const Event& key) {
  const NodeMapping& mapping = *nodes_.top().mapping;
  if (!is_exempt(key.text)) {
    nodes_.report_at_key(codes::unknown_key, key,
                         fmt::format("unknown key {} in {}{}", in_quotes(key.text), printable(mapping.name),
                                     nodes_.shows_errors() ? likely_property(key.text, mapping) : ""));
  } else if (const std::string hint = likely_directive(key.text); !hint.empty()) {
    nodes_.report(codes::unknown_key, key.position,
                  fmt::format("the directive {} is ignored{}", in_quotes(key.text), hint), Severity::Warning);
  }
}

void Detours::take_included(const Event& value) {
  const Frame& frame = nodes_.top();
  const PropertyMapping& property = *frame.property;
  const bool takes_node =
      property.node_range != nullptr &&
      (!property.nesting || (frame.expect == Expect::EntryValue && !property.nesting->value));
  if (!is_text(value)) return skip_wrong_value(value, "an !include without a file's name");
  if (!takes_node) return skip_wrong_value(value, "an !include");
  writer_.put_reference(Reference::Style::Include, value);
  writer_.end_value();
}

void Detours::take_reference_value(const Event& value) {
  if (is_text(value)) {
    writer_.put_reference(reference_style_, value);
  } else {
    nodes_.report(codes::wrong_type, value.position, "expected an IRI, found " + describe(value));
    writer_.put_unmapped(value.position);
  }
  skip(value, 1, Mode::ReferenceRest);
}

void Detours::take_rest_of_reference(const Event& event) {
  if (event.kind == EventKind::MappingEnd) return writer_.end_value();
  if (!is_exempt(event.text) || is_reference_key(event.text) || is_id_key(event.text)) {
    nodes_.report_at_key(codes::unknown_key, event,
                         "a reference has no other keys, found " + in_quotes(event.text));
  }
  skip(event, 2, Mode::ReferenceRest);
}

void Detours::take_id_part(NodeIds::Part part, const Event& value) {
  if (is_text(value)) return nodes_.ids().note(part, value.text, value.position);
  if (value.kind != EventKind::Scalar)
    nodes_.report(codes::wrong_type, value.position, "expected an IRI, found " + describe(value));
  skip(value, 1);
}

void Detours::take_key_mapped_value(const Event& value) {
  if (value.type != ScalarType::Null && value.text != nodes_.ids().find(NodeIds::Part::EntryKey)) {
    nodes_.report(codes::repeated_key, value.position,
                  fmt::format("this value is ignored, since the node's own key gives {}",
                              in_quotes(nodes_.top().key_mapped->name)),
                  Severity::Warning);
  }
  skip(value, 1);
}

void Detours::skip_wrong_value(const Event& value, std::string_view found) {
  const PropertyMapping& property = *nodes_.top().property;
  const bool is_list =
      value.kind == EventKind::SequenceStart && !property.allow_multiple && !nodes_.is_at_root();
  const bool is_pair =
      property.nesting && property.nesting->value && nodes_.top().expect == Expect::EntryValue;
  nodes_.report(codes::wrong_type, value.position,
                fmt::format("expected {}, found {}{}", is_pair ? "a scalar" : describe_range(property), found,
                            is_list ? "; the dialect allows only one value here" : ""));
  skip_value(value);
}

void Detours::skip_value(const Event& value) {
  writer_.put_unmapped(value.position);
  skip(value, 1);
  writer_.end_value();
}

/// Skips `count` nodes, of which `first` starts the first.
void Detours::skip(const Event& first, unsigned count, Mode then) {
  mode_ = Mode::Skipping;
  nodes_to_skip_ = count;
  after_skip_ = then;
  take(first);
}

}  // namespace yamlx::aml
