#include "instance/tree_reader.hpp"

#include <algorithm>

namespace yamlx::aml {
namespace {

/// A smaller node is seen whole, so that its closest member does not depend on the order of its keys.
constexpr std::uint64_t first_offer = std::uint64_t{256} * 1024;

std::uint64_t distance(Tape::Offset from, Tape::Offset to) {
  return static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
}

}  // namespace

void TreeReader::write(std::span<const Event> events) {
  for (; !events.empty(); events = events.subspan(1)) {
    if (open_.empty()) {
      events = events.subspan(reader_.take_all(events));
      if (events.empty()) return;
      awaited_ = tape_.end();
      next_offer_ = first_offer;
    }
    hold(events.front());
  }
}

void TreeReader::read(const Tape& tape, Tape::Offset begin, Tape::Offset end) {
  reader_.read(tape, begin, end);
  choice_.forget();
}

void TreeReader::hold(const Event& event) {
  if (starts_collection(event.kind)) open_.push_back(tape_.end());
  tape_.append(event);
  if (ends_collection(event.kind)) {
    const Tape::Offset head = open_.back();
    open_.pop_back();
    tape_.end_node(head);
    if (head == awaited_) return replay();
  }
  if (distance(awaited_, tape_.end()) >= next_offer_ && event.kind != EventKind::Tag) replay();
}

void TreeReader::replay() {
  reader_.set_copies_texts(true);
  TapeReader events(tape_, awaited_);
  events.next();
  bool has_stopped = !offer(awaited_);
  while (!has_stopped && events.offset() < tape_.end()) {
    awaited_ = events.offset();
    has_stopped = !reader_.take(events.next()) && !offer(awaited_);
  }
  reader_.set_copies_texts(false);
  if (has_stopped) {
    next_offer_ = std::max(first_offer, 2 * distance(awaited_, tape_.end()));
    return;
  }
  open_.clear();
  tape_.clear();
  choice_.forget();
}

bool TreeReader::offer(Tape::Offset head) {
  HeldNode node{&tape_, head};
  if (const auto own = std::ranges::lower_bound(open_, head); own != open_.end() && *own == head) {
    if (distance(head, tape_.end()) < first_offer) return false;
    node.frontier = own + 1 == open_.end() ? tape_.end() : own[1];
  }
  return reader_.take_held(node);
}

}  // namespace yamlx::aml
