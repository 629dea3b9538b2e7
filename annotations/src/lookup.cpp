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

std::optional<std::uint64_t> to_index(std::string_view segment) {
  std::uint64_t index = 0;
  const auto [end, error] = std::from_chars(segment.begin(), segment.end(), index);
  return error == std::errc() && end == segment.end() ? std::optional(index) : std::nullopt;
}

}  // namespace

// Names may have dots too, so the longest start of the path that is a name counts.
std::optional<Value> Lookup::find(std::string_view name) {
  constexpr std::size_t max_dotted_name = 256;
  for (std::size_t size = name.size(); !reached_;
       size = name.rfind('.', std::min(size - 1, max_dotted_name))) {
    if (size == 0 || size == std::string_view::npos) return std::nullopt;
    reached_ = find_name(name.substr(0, size));
    rest_ = name.substr(size);
  }
  while (!rest_.empty()) {
    const std::optional<Value> child = take_step(*reached_);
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

std::optional<Value> Lookup::find_name(std::string_view name) const {
  if (const Value* const local = scopes_.find_local(name)) return Value(local->node(), kept_);
  const std::optional<NodeId> node = scopes_.find(name);
  if (!node) return std::nullopt;
  return Value(kept_.node({*node, false, name}, position_), kept_);
}

std::optional<Value> Lookup::take_step(const Value& parent) {
  if (parent.kind() == EventKind::MappingStart) return find_key(parent);
  const std::string_view segment = first_segment(rest_);
  const std::optional<std::uint64_t> index = to_index(segment);
  if (parent.kind() != EventKind::SequenceStart || !index) return std::nullopt;
  const std::optional<Value> item = find_item(parent, *index);
  if (item) rest_.remove_prefix(1 + segment.size());
  return item;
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

// So may keys, as in `labels.app.kubernetes.io/name`. Of those that the path goes on with, the shortest
// counts, unless one is all the rest of it.
std::optional<Value> Lookup::find_key(const Value& mapping) {
  if (const std::optional<ChildIndex::Table> table = children_.table_of(mapping, meter_))
    return find_key(*table);
  const std::string_view wanted = rest_.substr(1);
  std::uint64_t visited = 0;
  std::optional<Value> best;
  std::size_t best_size = 0;
  std::string scratch;
  EntryWalk(meter_, nullptr)
      .visit_entries(mapping, [&](const Value& key, const Value& value, Entry /*entry*/) {
        ++visited;
        const std::string_view text = key.text(scratch);
        const bool is_whole = wanted == text;
        const bool fits = is_whole || (wanted.starts_with(text) && wanted[text.size()] == '.');
        if (key.kind() != EventKind::Scalar || !fits) return false;
        if (is_whole || !best || text.size() < best_size) {
          best = value;
          best_size = text.size();
        }
        return is_whole;
      });
  ChildIndex::note_walk(mapping, visited);
  if (best) rest_.remove_prefix(1 + best_size);
  return best;
}

std::optional<Value> Lookup::find_key(ChildIndex::Table table) {
  const std::string_view wanted = rest_.substr(1);
  std::size_t size = wanted.size();
  std::optional<Value::Handle> found = children_.find_key(table, wanted);
  for (std::size_t dot = wanted.find('.'); !found && dot != std::string_view::npos;
       dot = wanted.find('.', dot + 1)) {
    size = dot;
    meter_.count(wanted.substr(0, size), position_);
    found = children_.find_key(table, wanted.substr(0, size));
  }
  if (found) rest_.remove_prefix(1 + size);
  return value_at(found);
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
