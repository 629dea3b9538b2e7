#include "validators/json_schema/discovery/node_router.hpp"

namespace yamlx::json_schema {

std::size_t NodeRouter::take(std::span<const Event> events) {
  constexpr Tape::Offset patience{std::uint64_t{4} << 20U};
  if (depth_ == 0 && !is_content(events.front().kind)) return 1;  // the root's tag
  std::size_t count = 0;
  bool has_news = false;
  do {
    const Event& event = events[count++];
    if (depth_ <= 1 && is_content(event.kind)) has_news = observe(event);
    depth_ = depth_ + (starts_collection(event.kind) ? 1 : 0) - (ends_collection(event.kind) ? 1 : 0);
  } while (count < events.size() && depth_ > 0 && !has_news);
  events = events.first(count);

  if (held_.end() > patience) clues_.progress = Clues::Progress::Late;
  if (is_dropping_) return count;
  if (depth_ == 0 || !is_mapping_) clues_.progress = Clues::Progress::Complete;
  if (route_ == nullptr) {
    route_ = chooser_.choose(clues_);
    if (route_ != nullptr) release();
  } else if (has_news) {
    chooser_.reconsider(clues_);
  }
  if (route_ != nullptr) {
    route_->write(events);
  } else if (clues_.progress != Clues::Progress::Complete) {
    for (const Event& event : events) held_.append(event);
  } else {
    held_.clear();
    is_dropping_ = true;
  }
  return count;
}

bool NodeRouter::observe(const Event& event) {
  if (depth_ == 0) {
    clues_ = {Clue(event)};
    route_ = nullptr;
    is_dropping_ = false;
    is_mapping_ = event.kind == EventKind::MappingStart;
    is_at_key_ = true;
    return false;
  }
  if (!is_mapping_) return false;
  is_at_key_ = !is_at_key_;
  if (is_at_key_) {
    if (awaited_ != nullptr) awaited_->emplace(event);
    return awaited_ != nullptr;
  }
  awaited_ = nullptr;
  if (event.text == "apiVersion") awaited_ = &clues_.api_version;
  if (event.text == "kind") awaited_ = &clues_.kind;
  if (event.text == "$dialect") awaited_ = &clues_.dialect;
  if (event.text == "$schema") awaited_ = &clues_.schema;
  return false;
}

void NodeRouter::release() {
  if (held_.empty()) return;
  Batch<Event> batch(*route_);
  for (TapeReader reader(held_); reader.offset() != held_.end();) batch.add_copy(reader.next());
  batch.deliver();
  held_.clear();
}

}  // namespace yamlx::json_schema
