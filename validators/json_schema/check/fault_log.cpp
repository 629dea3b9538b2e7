#include "validators/json_schema/check/fault_log.hpp"

#include "yamlx/stream/characters.hpp"

namespace yamlx::json_schema {

Handle<Fault> FaultLog::keep(Fault fault) {
  fault.found.text = {};
  return records_.add(fault);
}

FaultLog::List FaultLog::of(const Fault& fault) {
  constexpr std::size_t kept_characters = 200;  // more than a message shows
  std::string_view text = fault.found.text;
  if (text.size() > kept_characters) text = text.substr(0, size_of_characters(text, kept_characters));
  return add({.kind = Cell::Kind::Fault, .fault = keep(fault), .text = records_.keep(text)});
}

FaultLog::List FaultLog::of_union(const Fault& fault, List meant, std::span<const List> rivals) {
  List chain = List::Empty;
  for (std::size_t left = rivals.size(); left > 0; --left)
    chain = add({.kind = Cell::Kind::Rival, .first = rivals[left - 1], .second = chain});
  return add({.kind = Cell::Kind::Union, .first = meant, .second = chain, .fault = keep(fault)});
}

FaultLog::List FaultLog::below(const PathStep& step, List list) {
  if (list == List::Empty) return list;
  if (!step.key) return add({.kind = Cell::Kind::BelowIndex, .first = list, .index = step.index});
  return add({.kind = Cell::Kind::BelowKey, .first = list, .text = records_.keep(*step.key)});
}

FaultLog::List FaultLog::joined(List first, List second) {
  if (first == List::Empty || first == second) return second;
  return second == List::Empty ? first : add({.kind = Cell::Kind::Join, .first = first, .second = second});
}

std::vector<FaultLog::Item> FaultLog::first_items(List list, const std::string& path,
                                                  std::size_t most) const {
  std::vector<Item> items;
  walk(
      list, path, [](List, Cell) { return true; },
      [&](const Item& item) {
        items.push_back(item);
        return items.size() < most;
      });
  return items;
}

void FaultLog::take_items(List list, const std::string& path, FunctionRef<void(const Item&)> visit) {
  const auto take = [this](List at, Cell cell) {
    if (cell.is_taken) return false;
    cell.is_taken = true;
    records_.set(handle_of(at), cell);
    return true;
  };
  walk(list, path, take, [&visit](const Item& item) {
    visit(item);
    return true;
  });
}

void FaultLog::walk(List list, std::string path, FunctionRef<bool(List, Cell)> enter,
                    FunctionRef<bool(const Item&)> visit) const {
  std::vector<std::pair<List, std::size_t>> waiting{{list, path.size()}};
  while (!waiting.empty()) {
    const auto [next, path_size] = waiting.back();
    waiting.pop_back();
    if (next == List::Empty) continue;
    const Cell cell = records_.get(handle_of(next));
    if (!enter(next, cell)) continue;
    path.resize(path_size);
    if (cell.kind == Cell::Kind::Fault || cell.kind == Cell::Kind::Union) {
      if (!visit(item_of(cell, path))) return;
      continue;
    }
    if (cell.kind == Cell::Kind::BelowKey) append_path(path, records_.copy(cell.text));
    if (cell.kind == Cell::Kind::BelowIndex) append_path(path, cell.index);
    waiting.emplace_back(cell.second, path.size());
    waiting.emplace_back(cell.first, path.size());
  }
}

FaultLog::Item FaultLog::item_of(const Cell& cell, const std::string& path) const {
  Item item{records_.get(cell.fault), records_.copy(cell.text), path, cell.kind == Cell::Kind::Union,
            cell.first};
  for (List next = cell.second; next != List::Empty;) {
    const Cell rival = records_.get(handle_of(next));
    item.rivals.push_back(rival.first);
    next = rival.second;
  }
  return item;
}

}  // namespace yamlx::json_schema
