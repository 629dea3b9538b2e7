#include "yamlx/stream/tape.hpp"

#include "yamlx/stream/text.hpp"

namespace yamlx {

TapeNode::TapeNode(const Tape& tape, Tape::Offset begin) : tape_(&tape), begin_(begin) {
  TapeReader reader(tape, begin);
  while (true) {
    head_offset_ = reader.offset();
    head_ = reader.skip();
    if (!is_property(head_.kind) && !is_presentation(head_.kind)) break;
    has_anchor_ |= head_.kind == EventKind::Anchor;
    has_tag_ |= head_.kind == EventKind::Tag;
  }
  after_head_ = reader.offset();
}

Tape::Offset TapeNode::end() const {
  TapeReader reader(*tape_, after_head_);
  NodeTracker tracker;
  for (EventKind kind = head_.kind; !tracker.is_last(kind);) kind = reader.skip().kind;
  return reader.offset();
}

Tape::Offset TapeNode::end_with_comment() const {
  const Tape::Offset node_end = end();
  TapeReader reader(*tape_, node_end);
  return node_end != tape_->end() && is_trailing_comment(reader.skip()) ? reader.offset() : node_end;
}

std::string TapeNode::tag() const {
  for (TapeReader reader(*tape_, begin_); has_tag_;) {
    if (const Event event = reader.next(); event.kind == EventKind::Tag) return std::string(event.text);
  }
  return {};
}

std::string TapeNode::text() const {
  std::string text;
  append_text_to(text);
  return text;
}

void TapeNode::append_text_to(std::string& target) const {
  TapeReader reader(*tape_, head_offset_);
  target += reader.next().text;
}

std::optional<TapeNode> TapeNode::unless_end(const TapeNode& node) {
  if (ends_collection(node.head_.kind) || node.head_.kind == EventKind::AnnotationEnd) return std::nullopt;
  return node;
}

std::string describe(const TapeNode& node) {
  const std::string text = node.text();
  Event head = node.head();
  head.text = text;
  return describe(head);
}

}  // namespace yamlx
