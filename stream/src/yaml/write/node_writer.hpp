#pragma once

#include <string>
#include <vector>

#include "yaml/tag_handles.hpp"
#include "yaml/write/line_writer.hpp"
#include "yaml/write/scalar_writer.hpp"
#include "yaml/write/short_node.hpp"

namespace yamlx::yaml {

/// Writes the nodes of YAML documents, and the comments among them.
class NodeWriter : Pinned {
 public:
  NodeWriter(LineWriter& line, const TagHandles& tag_handles)
      : line_(line), scalars_(line), tag_handles_(tag_handles) {}

  void start_document(bool has_marker) {
    has_marker_ = has_marker;
    needs_space_ = false;
  }

  /// Whether the root has started in the text, and not ended.
  [[nodiscard]] bool is_inside_root() const {
    return frames_.size() > 1 && (frames_[1].surround != Surround::Block || !frames_[1].is_empty);
  }

  /// Whether the comment would be written in the first column.
  [[nodiscard]] bool would_start_line(const Event& comment) const {
    const std::optional<Indent> column = line_.column_of_comment(comment.layout, top_->indent);
    return column && *column <= 0;
  }

  /// Takes the commonest events, and returns false for any other.
  bool try_write(const Event& event) { return is_calm_ && try_write_quickly(event); }

  /// Makes `try_write` refuse all events until the next `write`.
  void pause() { is_calm_ = false; }

  /// Any event that can be inside a document.
  void write(const Event& event);

 private:
  using Tail = LineWriter::Tail;

  enum class Kind : std::uint8_t { Root, Sequence, Mapping, Parameters };

  /// The short forms are `[a, b]: c`, a collection as a key without "?", and `[a: b]`, a pair without braces.
  enum class Form : std::uint8_t { General, Short };

  struct Frame {
    Kind kind = Kind::Root;
    Surround surround = Surround::Block;
    Indent indent = -1;           ///< of this block collection, or of the one around this flow collection
    Indent compact_gap = 0;       ///< if not 0, the spaces between the parent's indicator and the first entry
    bool ignores_layout = false;  ///< it is in flow style, but it or one around it was a block collection
    bool has_brackets = true;
    bool is_empty = true;
    bool is_at_value = false;
    bool is_slot_open = false;  ///< the indicator of the coming node has been written
    bool has_explicit_key = false;
    bool has_prefix = false;   ///< the coming node has an anchor, a tag or an annotation
    bool lacks_key = false;    ///< the current key is written as nothing at all
    bool lacks_value = false;  ///< the last explicit key got no ":"
  };

  Frame& top() { return *top_; }
  bool is_at_block_key() {
    return top().kind == Kind::Mapping && top().surround == Surround::Block && !top().is_at_value;
  }

  bool try_write_quickly(const Event& event);
  bool try_nest_quickly(const Event& event);
  void dispatch(const Event& event);
  void push(const Frame& frame) { top_ = &frames_.emplace_back(frame); }
  void pop() {
    frames_.pop_back();
    --top_;
  }
  void write_prefix_or_comment(const Event& event);
  void put_prefix_or_comment(const Event& event);
  void write_scalar(const Event& scalar);
  void write_empty(const Event& scalar);
  [[nodiscard]] bool has_short_form(const Event& start);
  void write_short_node();
  void start_collection(const Event& start, Form form);
  void start_block_collection(const Event& start);
  void end_collection(const Event& end);
  void start_annotation(const Event& start);
  void end_annotation();
  void open_slot(const Event& content, Form form = Form::General);
  bool needs_explicit_key(const Event& content, Form form);
  void open_block_slot(bool is_explicit);
  void open_flow_slot();
  void put_punctuation(char token, Tail tail);
  void release_held();
  void separate(Layout layout);
  void end_node();

  LineWriter& line_;
  ScalarWriter scalars_;
  const TagHandles& tag_handles_;
  std::vector<Frame> frames_{1};
  Frame* top_ = frames_.data();
  bool is_calm_ = false;  ///< in a block collection, with nothing held and no prefix written
  std::vector<HeldEvent> held_;
  ShortNode short_node_;
  bool has_marker_ = false;
  bool needs_space_ = false;   ///< what was written last would swallow a ":", "," or bracket
  bool is_json_like_ = false;  ///< the last node ended with a quote or a bracket
};

}  // namespace yamlx::yaml
