#include "child_index.hpp"

#include "mapping_entries.hpp"

namespace yamlx::annotations {

void ChildIndex::note_walk(const Value& collection, std::uint64_t children) {
  constexpr std::uint64_t long_walk = 16;
  if (children < long_walk) return;
  const TapeNode& node = collection.node();
  node.tape().set_mark(node.head_offset(), static_cast<std::uint8_t>(node.head().mark + 1));
}

ChildIndex::Table ChildIndex::find_or_make(const Value& collection, ExpansionMeter& meter) {
  const TapeNode& node = collection.node();
  const Value::Handle place{&node.tape(), node.head_offset()};
  if (node.head().mark == indexed) {
    if (const std::optional<Table> table = tables_.find(bytes_of(place))) return *table;
  }
  Table table{++table_count_, 0};
  const auto add = [&](std::string_view key, const Value& child) {
    if (!children_.insert(key_of(table, key), child.handle())) ++table.size;
    ++entries_;
  };
  if (collection.kind() == EventKind::SequenceStart) {
    std::uint64_t index = 0;
    for (std::optional<Value> item = collection.first_child(); item; item = item->next_sibling(), ++index)
      add(bytes_of(index), *item);
  } else {
    std::string scratch;
    EntryWalk(meter, nullptr)
        .visit_entries(collection, [&](const Value& key, const Value& value, Entry /*entry*/) {
          if (key.kind() == EventKind::Scalar) add(key.text(scratch), value);
          return false;
        });
  }
  tables_.set(bytes_of(place), table);
  node.tape().set_mark(node.head_offset(), indexed);
  return table;
}

// What is still in use is indexed again. Doubling the threshold keeps the total of that linear.
void ChildIndex::end_document() {
  if (entries_ < entries_before_clearing_) return;
  entries_before_clearing_ = 2 * std::exchange(entries_, 0);
  tables_.clear();
  children_.clear();
}

}  // namespace yamlx::annotations
