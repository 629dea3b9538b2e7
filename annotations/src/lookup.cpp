#include "lookup.hpp"

#include <fmt/core.h>

#include <charconv>

#include "mapping_entries.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {
namespace {

std::string_view first_segment(std::string_view rest) {
  return rest.substr(1, rest.find('.', 1) - 1);
}

}  // namespace

std::optional<std::uint64_t> to_index(std::string_view segment) {
  std::uint64_t index = 0;
  const auto [end, error] = std::from_chars(segment.begin(), segment.end(), index);
  return error == std::errc() && end == segment.end() ? std::optional(index) : std::nullopt;
}

// Names may have dots too, so the longest start of the path that is a name counts.
std::optional<Value> Lookup::find(std::string_view path) {
  constexpr std::size_t max_dotted_name = 256;
  for (std::size_t size = path.size(); !reached_;
       size = path.rfind('.', std::min(size - 1, max_dotted_name))) {
    if (size == 0 || size == std::string_view::npos) return std::nullopt;
    const std::string_view name = path.substr(0, size);
    const bool may_be_name = scopes_.has_dotted_name() || name.find('.') == std::string_view::npos ||
                             scopes_.find_local(name) != nullptr;
    if (may_be_name) reached_ = find_name(name, path);
    rest_ = path.substr(size);
  }
  while (!rest_.empty()) {
    const std::optional<Value> child = take_step(*reached_, rest_);
    if (!child) return std::nullopt;
    reached_ = child;
  }
  return reached_;
}

Value Lookup::get(std::string_view name) {
  if (const std::optional<Value> value = find(name)) return {value->node(), kept_, position_};
  if (!reached_) scopes_.refuse_unresolved(name, position_);
  throw InputError(codes::unresolved_alias, position_,
                   fmt::format("the path {} leads nowhere: {}", in_quotes(name),
                               explain_dead_end(*reached_, name.substr(0, name.size() - rest_.size()))));
}

std::optional<Value> Lookup::find_name(std::string_view name, std::string_view path) {
  if (const Value* const local = scopes_.find_local(name)) return Value(local->node(), kept_);
  if (std::optional<Value> field =
          scopes_.record() != nullptr ? find_entry(*scopes_.record(), name) : std::nullopt)
    return field;
  const std::optional<NodeId> node = scopes_.find(name, path);
  if (!node) return std::nullopt;
  return Value(kept_.node({*node, false, name}, position_), kept_);
}

// So may keys, as in `labels.app.kubernetes.io/name`. Of those that the path goes on with, the shortest
// counts, unless one is all the rest of it.
std::optional<Value> Lookup::take_step(const Value& parent, std::string_view& rest) {
  const std::string_view wanted = rest.substr(1);
  std::size_t size = wanted.size();
  std::optional<Value> child;
  if (parent.kind() == EventKind::MappingStart) {
    child = find_entry(parent, wanted);
    for (std::size_t dot = wanted.find('.'); !child && dot != std::string_view::npos;
         dot = wanted.find('.', dot + 1)) {
      size = dot;
      meter_.count(wanted.substr(0, size), position_);
      child = find_entry(parent, wanted.substr(0, size));
    }
  } else if (parent.kind() == EventKind::SequenceStart) {
    size = first_segment(rest).size();
    if (const std::optional<std::uint64_t> index = to_index(first_segment(rest)))
      child = find_item(parent, *index);
  }
  if (child) rest.remove_prefix(1 + size);
  return child;
}

std::optional<Value> Lookup::find_item(const Value& sequence, std::uint64_t index) {
  if (const std::optional<ChildIndex::Table> table = children_.table_of(sequence, meter_))
    return value_at(children_.find_item(*table, index));
  std::optional<Value> item = sequence.first_child();
  std::uint64_t skipped = 0;
  for (; item && skipped < index; ++skipped) item = item->next_sibling();
  ChildIndex::note_walk(sequence, skipped);
  return item;
}

std::uint64_t Lookup::size_of(const Value& collection, FunctionRef<std::uint64_t()> count) {
  if (const std::optional<ChildIndex::Table> table = children_.table_of(collection, meter_))
    return table->size;
  const std::uint64_t size = count();
  ChildIndex::note_walk(collection, size);
  return size;
}

// This is the inner loop of most templates, so it walks the tape itself as long as the keys are ordinary.
std::optional<Value> Lookup::find_entry(const Value& mapping, std::string_view key) {
  if (const std::optional<ChildIndex::Table> table = children_.table_of(mapping, meter_))
    return value_at(children_.find_key(*table, key));
  const Tape& tape = mapping.node().tape();
  std::uint64_t visited = 0;
  for (Tape::Offset offset = mapping.node().after_head();;) {
    const Tape::Record& record = tape.record(offset);
    if (record.kind == EventKind::MappingEnd) break;
    const Tape::Offset next = Tape::after(offset, record);
    if (is_presentation(record.kind)) {
      offset = next;
      continue;
    }
    if (record.kind != EventKind::Scalar) return find_effective_entry(mapping, key);
    const bool may_merge = record.text_size == 2;
    if (may_merge || record.text_size == key.size()) {
      std::string scratch;
      const std::string_view text = tape.text(offset, record, scratch);
      if (may_merge && text == "<<") return find_effective_entry(mapping, key);
      if (text == key) {
        ChildIndex::note_walk(mapping, visited);
        return std::optional<Value>(std::in_place, TapeNode(tape, next), kept_);
      }
    }
    offset = TapeNode(tape, next).end();
    ++visited;
  }
  ChildIndex::note_walk(mapping, visited);
  return std::nullopt;
}

std::optional<Value> Lookup::find_effective_entry(const Value& mapping, std::string_view key) {
  std::uint64_t visited = 0;
  std::optional<Value> found;
  std::string scratch;
  EntryWalk(meter_, nullptr)
      .visit_entries(mapping, [&](const Value& own_key, const Value& value, Entry /*entry*/) {
        ++visited;
        if (own_key.kind() == EventKind::Scalar && own_key.text(scratch) == key) found = value;
        return found.has_value();
      });
  ChildIndex::note_walk(mapping, visited);
  return found;
}

std::optional<Value> Lookup::value_at(const std::optional<Value::Handle>& handle) const {
  if (!handle) return std::nullopt;
  return Value({*handle->tape, handle->offset}, kept_);
}

std::string Lookup::explain_dead_end(const Value& parent, std::string_view parent_name) {
  const std::string_view segment = first_segment(rest_);
  if (parent.kind() == EventKind::Scalar) {
    return fmt::format("{} is {}", in_quotes(parent_name), describe(parent.node()));
  }
  if (parent.kind() == EventKind::SequenceStart) {
    std::uint64_t count = 0;
    for (std::optional<Value> item = parent.first_child(); item; item = item->next_sibling()) ++count;
    return fmt::format("{} is a sequence of length {}, counted from 0, and has no item {}",
                       in_quotes(parent_name), count, in_quotes(segment));
  }
  SpellingGuess guess(segment);
  EntryWalk(meter_, nullptr)
      .visit_entries(parent, [&guess](const Value& key, const Value& /*value*/, Entry /*entry*/) {
        guess.consider(key.text());
        return false;
      });
  return fmt::format("{} has no key {}{}", in_quotes(parent_name), in_quotes(segment), guess.hint());
}

}  // namespace yamlx::annotations
