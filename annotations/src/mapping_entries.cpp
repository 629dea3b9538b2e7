#include "mapping_entries.hpp"

#include "yamlx/stream/resolve.hpp"

namespace yamlx::annotations {
namespace {

/// Also gives the typer the scalar's tag. The text may be in `scratch`.
Event event_of(const Value& scalar, ScalarTyper& typer, std::string& scratch) {
  if (scalar.node().has_tag()) typer.take_tag(scalar.node().tag());
  return {scalar.text(scratch), scalar.position(), EventKind::Scalar, scalar.style()};
}

}  // namespace

TypedScalar typed_scalar(const Value& scalar, ScalarTyper typer) {
  std::string scratch;
  Event event = event_of(scalar, typer, scratch);
  event.type = scalar.node().head().type;  // which the resolve stage has set in a document that is queried
  if (event.type == ScalarType::Unresolved) event.type = typer.type_of(event).value_or(ScalarType::String);
  std::string buffer;
  return {event.type, std::string(canonical_text(event, buffer))};
}

bool is_merge_key(const Value& key) {
  if (key.kind() != EventKind::Scalar) return false;
  ScalarTyper typer(std::nullopt);
  std::string scratch;
  const Event event = event_of(key, typer, scratch);
  return typer.is_merge_key(event);
}

void RepeatedKeys::add(const Value& key) {
  if (diagnostics_ == nullptr || key.kind() != EventKind::Scalar) return;
  ScalarTyper typer = typer_;
  std::string scratch;
  std::string buffer;
  const Event event = event_of(key, typer, scratch);
  const std::string_view name = typer.key_name(event, buffer);
  if (const Position* const first = open_.add_key(name, key.position()))
    out_.report(*diagnostics_, repeated_key(name, key.position(), *first));
}

bool EntryWalk::visit_entries(const Value& mapping, Visit visit, std::size_t depth) const {
  if (mapping.kind() != EventKind::MappingStart)
    throw InputError(bad_merge(mapping.node(), mapping.position()));
  meter_.limits().check_recursion(depth, mapping.position(), "merges");
  if (depth > 0) meter_.count({}, mapping.position());
  if (repeated_keys_ != nullptr) repeated_keys_->begin_mapping();
  std::optional<Value> merge_key;  // the first
  std::size_t merge_keys = 0;
  bool has_stopped = false;
  for (std::optional<Value> key = mapping.first_child(); key && !has_stopped;) {
    const Value value = key->value();
    if (depth > 0) meter_.count({}, key->position());
    if (repeated_keys_ != nullptr) repeated_keys_->add(*key);
    if (!is_merge_key(*key)) {
      has_stopped = visit(*key, value, depth == 0 ? Entry::Own : Entry::Merged);
    } else if (merge_keys++ == 0) {
      merge_key = key;
    }
    key = value.next_sibling();
  }
  if (repeated_keys_ != nullptr) repeated_keys_->end_mapping();
  for (std::optional<Value> key = merge_key; merge_keys > 0 && !has_stopped;
       key = key->value().next_sibling()) {
    if (!is_merge_key(*key)) continue;
    has_stopped = visit_merged(key->value(), visit, depth + 1);
    --merge_keys;
  }
  return has_stopped;
}

bool EntryWalk::visit_merged(const Value& value_of_merge_key, Visit visit, std::size_t depth) const {
  if (value_of_merge_key.kind() != EventKind::SequenceStart)
    return visit_entries(value_of_merge_key, visit, depth);
  for (std::optional<Value> source = value_of_merge_key.first_child(); source;
       source = source->next_sibling()) {
    if (visit_entries(*source, visit, depth)) return true;
  }
  return false;
}

}  // namespace yamlx::annotations
