#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/detail/spill_buffer.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx {

/// Events kept for replay, with their texts, within the memory budget.
class Tape {
 public:
  enum class Offset : std::uint64_t {};

  /// What is stored before each text. It is read in place, so replay has nothing to decode.
  struct Record {
    Position position;
    EventKind kind = EventKind::Scalar;
    Style style = Style::Plain;
    ScalarType type = ScalarType::Unresolved;
    std::uint8_t mark = 0;
    Layout layout;
    std::uint32_t text_size = 0;
    std::uint32_t node_size = 0;  ///< in bytes, of the node that starts here; 0 until someone has walked it

    [[nodiscard]] Event event(std::string_view text = {}) const {
      return {text, position, kind, style, type, layout};
    }
  };

  explicit Tape(MemoryBudget& budget) : bytes_(budget) {}

  [[nodiscard]] Offset end() const { return Offset{bytes_.size()}; }
  [[nodiscard]] bool empty() const { return bytes_.size() == 0; }

  void append(const Event& event) {
    assert(event.text.size() <= UINT32_MAX);  // `Limits::scalar_ceiling` sees to that
    const auto record = [&event] {
      return Record{event.position,
                    event.kind,
                    event.style,
                    event.type,
                    0,
                    event.layout,
                    static_cast<std::uint32_t>(event.text.size())};
    };
    char* const room = bytes_.try_append(stored_size(record()));
    if (room == nullptr) return append_by_parts(record(), event.text);
    ::new (room) Record(record());
    copy_text(event.text, room + sizeof(Record));
  }

  /// Gives an event a mark, whose meaning is up to the tape's owner. The event itself stays as it is.
  void set_mark(Offset event, std::uint8_t mark) const {
    bytes_.write(raw(event) + offsetof(Record, mark), bytes_of(mark));
  }

  /// Notes that the collection which starts at `head` ends here, so that nobody has to walk it.
  void end_node(Offset head) { note_size(head, end()); }

  /// Only at the start of a node or of its prefix: the size of a node around `end` may have been noted.
  void truncate(Offset end) { bytes_.truncate(raw(end)); }
  void clear() { truncate(Offset{}); }

  /// Valid until the next call.
  [[nodiscard, gnu::always_inline]] const Record& record(Offset event) const {
    assert(event < end() && raw(event) % alignof(Record) == 0);  // it is read in place
    const void* const in_place = bytes_.find(raw(event), sizeof(Record));
    return in_place != nullptr ? *static_cast<const Record*>(in_place) : load_record(event);
  }

  /// In place if it can be, else copied to `scratch`.
  std::string_view text(Offset event, const Record& record, std::string& scratch) const {
    return bytes_.view(raw(event) + sizeof record, record.text_size, scratch);
  }

  static Offset after(Offset event, const Record& record) { return Offset{raw(event) + stored_size(record)}; }

  /// The end of the collection or annotated node that starts with this event.
  [[nodiscard]] Offset end_of_node(Offset head) const {
    const std::uint32_t size = record(head).node_size;
    return size != 0 ? Offset{raw(head) + size} : walk_node(head);
  }

 private:
  static std::uint64_t raw(Offset offset) { return static_cast<std::uint64_t>(offset); }

  static std::size_t stored_size(const Record& record) {
    return (sizeof record + record.text_size + alignof(Record) - 1) & ~(alignof(Record) - 1);
  }

  void append_by_parts(const Record& record, std::string_view text);
  const Record& load_record(Offset event) const;
  Offset walk_node(Offset head) const;
  void note_size(Offset head, Offset end) const;

  mutable SpillBuffer bytes_;  // a walk notes the node's size
  mutable Record loaded_;
};

/// Reads a tape from some event on. The tape may grow meanwhile.
class TapeReader {
 public:
  explicit TapeReader(const Tape& tape, Tape::Offset offset = {}) : tape_(&tape), offset_(offset) {}

  [[nodiscard]] Tape::Offset offset() const { return offset_; }
  void seek(Tape::Offset offset) { offset_ = offset; }

  /// Readers nest as deep as the input, so one that waits for others must not keep the room of a long text.
  [[gnu::always_inline]] void release_long_text() {
    if (scratch_.capacity() > 4 * SpillBuffer::page_size) std::string().swap(scratch_);
  }

  /// The event's text is valid until the next call.
  [[gnu::always_inline]] Event next() {
    release_long_text();
    const Tape::Record& record = tape_->record(offset_);
    const Tape::Offset event = offset_;
    offset_ = Tape::after(event, record);
    return record.event(tape_->text(event, record, scratch_));
  }

 private:
  const Tape* tape_;
  Tape::Offset offset_;
  std::string scratch_;
};

/// A complete node on a tape, with the comments and properties before it. Its *head* is its first event that
/// is content or an annotation.
class TapeNode {
 public:
  TapeNode(const Tape& tape, Tape::Offset begin) : tape_(&tape) { move_to(begin); }

  /// Becomes the node at another place of the tape. In a loop this is quicker than assigning a new one.
  [[gnu::always_inline]] void move_to(Tape::Offset begin) {
    begin_ = head_ = begin;
    has_anchor_ = has_tag_ = false;
    const Tape::Record* head = &tape_->record(begin);
    if (is_property(head->kind) || is_presentation(head->kind)) head = &skip_prefix();
    after_head_ = Tape::after(head_, *head);
    kind_ = head->kind;
    style_ = head->style;
  }

  [[nodiscard]] EventKind kind() const { return kind_; }
  [[nodiscard]] Style style() const { return style_; }
  [[nodiscard]] bool has_anchor() const { return has_anchor_; }
  [[nodiscard]] bool has_tag() const { return has_tag_; }
  /// Whether a property or any presentation comes before its head.
  [[nodiscard]] bool has_prefix() const { return begin_ != head_; }

  /// Valid until the tape is next read.
  [[nodiscard]] const Tape::Record& head() const { return tape_->record(head_); }

  [[nodiscard]] const Tape& tape() const { return *tape_; }
  [[nodiscard]] Tape::Offset begin() const { return begin_; }
  [[nodiscard]] Tape::Offset head_offset() const { return head_; }
  [[nodiscard]] Tape::Offset after_head() const { return after_head_; }
  [[nodiscard]] Tape::Offset end() const {
    return kind_ == EventKind::Scalar || kind_ == EventKind::Alias ? after_head_ : tape_->end_of_node(head_);
  }

  /// The same, but past a comment that ends the node's last line.
  [[nodiscard]] Tape::Offset end_with_comment() const {
    const Tape::Offset node_end = end();
    if (node_end == tape_->end()) return node_end;
    const Tape::Record& next = tape_->record(node_end);
    return is_trailing_comment(next.event()) ? Tape::after(node_end, next) : node_end;
  }

  /// The full tag, or an empty text if the node has none.
  [[nodiscard]] std::string tag() const;

  /// The head's text, in place if it can be, else copied to `scratch`.
  std::string_view text(std::string& scratch) const { return tape_->text(head_, head(), scratch); }
  [[nodiscard]] std::string text() const;

  /// Items; keys and values in turn; or an annotation's parameters.
  [[nodiscard]] std::optional<TapeNode> first_child() const { return unless_end({*tape_, after_head_}); }
  [[nodiscard]] std::optional<TapeNode> next_sibling() const {
    return unless_end({*tape_, end_with_comment()});
  }

  /// Whether this is no node, but the end of the collection or parameters that it was looked for in.
  [[nodiscard]] bool is_end() const { return ends_collection(kind_) || kind_ == EventKind::AnnotationEnd; }

 private:
  static std::optional<TapeNode> unless_end(const TapeNode& node) {
    return node.is_end() ? std::nullopt : std::optional(node);
  }

  const Tape::Record& skip_prefix();

  const Tape* tape_;
  Tape::Offset begin_{};
  Tape::Offset head_{};
  Tape::Offset after_head_{};
  EventKind kind_{};
  Style style_{};
  bool has_anchor_ = false;
  bool has_tag_ = false;
};

/// The node for a message, as `describe(const Event&)` gives it.
std::string describe(const TapeNode& node);

}  // namespace yamlx
