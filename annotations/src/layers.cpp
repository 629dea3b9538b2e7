#include "layers.hpp"

#include <cstddef>

#include "expander.hpp"

namespace yamlx::annotations {

void Layers::add(const Value& layer, Nulls nulls) {
  extend(layers_, layer, nulls, true);
}

void Layers::extend(Run& run, const Value& value, Nulls nulls, bool may_join) {
  const std::uint64_t link = links_.size();
  links_.append(bytes_of(Link{no_link, value.handle(), nulls}));
  if (may_join && run.last != no_link &&
      are_joined(call_.value_at(links_.load<Link>(run.last).value), value)) {
    links_.write(run.last + offsetof(Link, next), bytes_of(link));
  } else {
    run.first = link;
  }
  run.last = link;
}

bool Layers::are_joined(const Value& lower, const Value& upper) {
  if (lower.kind() != upper.kind()) return false;
  return lower.kind() == EventKind::MappingStart || (has_keyed_items(lower) && has_keyed_items(upper));
}

std::optional<Value> Layers::key_of_item(const Value& item) {
  if (item.kind() != EventKind::MappingStart || !rules_.item_key) return std::nullopt;
  call_.count_step();
  const std::optional<Value> key =
      call_.expander().lookup(item.position()).find_entry(item, *rules_.item_key);
  return key && key->kind() == EventKind::Scalar ? key : std::nullopt;
}

// An empty sequence has none, so that it is the way to remove all items.
bool Layers::has_keyed_items(const Value& value) {
  if (value.kind() != EventKind::SequenceStart || !value.first_child()) return false;
  std::optional<Value> item = value.first_child();
  while (item && key_of_item(*item)) item = item->next_sibling();
  return !item;
}

void Layers::write(const Run& run, std::size_t depth) {
  const auto first = links_.load<Link>(run.first);
  const bool is_mapping = call_.value_at(first.value).kind() == EventKind::MappingStart;
  const bool is_merged_whole = depth == 0 && !rules_.keeps_tag;
  if (run.first == run.last && !(is_mapping && (is_merged_whole || first.nulls == Nulls::Remove)))
    return call_.copy(call_.value_at(first.value));

  call_.context().limits().check_recursion(depth, call_.position(), "merges");
  const std::uint64_t own_links = links_.size();
  KeyStore<Run> runs(call_.context().budget());
  Style style = Style::Flow;
  std::string tag;
  for (std::uint64_t offset = run.first; offset != no_link;) {
    const auto link = links_.load<Link>(offset);
    const Value layer = call_.value_at(link.value);
    if (layer.node().has_tag() && !is_merged_whole) tag = layer.tag();
    if (layer.style() == Style::Block) style = Style::Block;
    is_mapping ? gather_entries(layer, link.nulls, runs) : gather_items(layer, link.nulls, runs);
    offset = link.next;
  }
  if (!tag.empty()) call_.emit(EventKind::Tag, Style::Plain, tag);
  call_.emit(is_mapping ? EventKind::MappingStart : EventKind::SequenceStart, style);
  runs.for_each([&](const Run& child) {
    if (child.first == no_link) return;
    if (is_mapping) call_.copy(call_.value_at(child.key));
    write(child, depth + 1);
  });
  call_.emit(is_mapping ? EventKind::MappingEnd : EventKind::SequenceEnd, style);
  links_.truncate(own_links);
}

void Layers::gather_entries(const Value& mapping, Nulls nulls, KeyStore<Run>& runs) {
  call_.for_each_entry(mapping, [&](const Value& key, const Value& value) {
    const std::string name = call_.typed(key).value;
    Run run = runs.find(name).value_or(Run{key.handle()});
    if (nulls == Nulls::Remove && is_null(value, call_.expander().typer())) {
      run.first = run.last = no_link;
    } else {
      extend(run, value, nulls, rules_.is_deep);
    }
    runs.set(name, run);
  });
}

// An item whose key is that of an earlier one in the same sequence stays an item of its own.
void Layers::gather_items(const Value& sequence, Nulls nulls, KeyStore<Run>& runs) {
  KeyStore<std::uint64_t> counts(call_.context().budget());
  for (std::optional<Value> item = sequence.first_child(); item; item = item->next_sibling()) {
    std::string name = call_.typed(key_of_item(*item).value()).value;
    const std::uint64_t earlier = counts.find(name).value_or(0);
    counts.set(name, earlier + 1);
    name += bytes_of(earlier);
    Run run = runs.find(name).value_or(Run{});
    extend(run, *item, nulls, true);
    runs.set(name, run);
  }
}

}  // namespace yamlx::annotations
