#include "yamlx/stream/detail/tape.hpp"

#include <limits>

#include "yamlx/stream/wording.hpp"

namespace yamlx {

void Tape::append_by_parts(const Record& record, std::string_view text) {
  bytes_.append(bytes_of(record));
  bytes_.append(text);
  bytes_.append_zeros(stored_size(record) - sizeof record - text.size());
}

const Tape::Record& Tape::load_record(Offset event) const {
  return loaded_ = bytes_.load<Record>(raw(event));
}

Tape::Offset Tape::walk_node(Offset head) const {
  Offset end = head;
  NodeTracker tracker;
  for (bool is_last = false; !is_last;) {
    const Record& next = record(end);
    is_last = tracker.is_last(next.kind);
    end = after(end, next);
  }
  note_size(head, end);
  return end;
}

void Tape::note_size(Offset head, Offset end) const {
  if (const std::uint64_t size = raw(end) - raw(head); size <= std::numeric_limits<std::uint32_t>::max()) {
    bytes_.write(raw(head) + offsetof(Record, node_size), bytes_of(static_cast<std::uint32_t>(size)));
  }
}

const Tape::Record& TapeNode::skip_prefix() {
  while (true) {
    const Tape::Record& record = tape_->record(head_);
    if (!is_property(record.kind) && !is_presentation(record.kind)) return record;
    has_anchor_ |= record.kind == EventKind::Anchor;
    has_tag_ |= record.kind == EventKind::Tag;
    head_ = Tape::after(head_, record);
  }
}

std::string TapeNode::tag() const {
  for (TapeReader reader(*tape_, begin_); has_tag_;) {
    if (const Event event = reader.next(); event.kind == EventKind::Tag) return std::string(event.text);
  }
  return {};
}

std::string TapeNode::text() const {
  std::string scratch;
  return std::string(text(scratch));
}

std::string describe(const TapeNode& node) {
  const std::string text = node.text();
  return describe(node.head().event(text));
}

}  // namespace yamlx
