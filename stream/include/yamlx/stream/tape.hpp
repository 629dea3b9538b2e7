#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/event.hpp"
#include "yamlx/stream/spill_buffer.hpp"

namespace yamlx {

/// Events kept for replay, with their texts, within the memory budget.
class Tape {
 public:
  enum class Offset : std::uint64_t {};

  explicit Tape(MemoryBudget& budget) : bytes_(budget) {}

  [[nodiscard]] Offset end() const { return Offset{bytes_.size()}; }
  [[nodiscard]] bool empty() const { return bytes_.size() == 0; }

  void append(const Event& event) {
    const Record record{event.position, event.kind,       event.style, event.type, 0,
                        event.layout,   event.text.size()};
    bytes_.append(bytes_of(record));
    bytes_.append(event.text);
  }

  /// Gives an event a mark, whose meaning is up to the tape's owner. At first each has the mark 0.
  void set_mark(Offset event, std::uint8_t mark) {
    bytes_.write(static_cast<std::uint64_t>(event) + offsetof(Record, mark), bytes_of(mark));
  }

  void truncate(Offset end) { bytes_.truncate(static_cast<std::uint64_t>(end)); }
  void clear() { truncate(Offset{}); }

 private:
  friend class TapeNode;
  friend class TapeReader;

  /// Stored before each text. Its size is fixed, so that replay has nothing to decode.
  struct Record {
    Position position;
    EventKind kind = EventKind::Scalar;
    Style style = Style::Plain;
    ScalarType type = ScalarType::Unresolved;
    std::uint8_t mark = 0;
    Layout layout;
    std::uint64_t text_size = 0;
  };

  SpillBuffer bytes_;
};

/// Reads a tape from some event on. The tape may grow meanwhile.
class TapeReader {
 public:
  explicit TapeReader(const Tape& tape, Tape::Offset offset = {})
      : bytes_(&tape.bytes_), offset_(static_cast<std::uint64_t>(offset)) {}

  [[nodiscard]] Tape::Offset offset() const { return Tape::Offset{offset_}; }
  void seek(Tape::Offset offset) { offset_ = static_cast<std::uint64_t>(offset); }

  /// The event's text is valid until the next call.
  Event next() {
    const std::uint64_t text_offset = offset_ + sizeof(Tape::Record);
    Event event = skip();
    event.text = bytes_->view(text_offset, offset_ - text_offset, scratch_);
    return event;
  }

  /// Of the event that was read last.
  [[nodiscard]] std::uint8_t mark() const { return mark_; }

  /// The next event without its text.
  Event skip() {
    const auto record = bytes_->load<Tape::Record>(offset_);
    offset_ += sizeof record + record.text_size;
    mark_ = record.mark;
    return {{}, record.position, record.kind, record.style, record.type, record.layout};
  }

 private:
  const SpillBuffer* bytes_;
  std::uint64_t offset_;
  std::uint8_t mark_ = 0;
  std::string scratch_;
};

/// A complete node on a tape, with the comments and properties before it.
class TapeNode {
 public:
  TapeNode(const Tape& tape, Tape::Offset begin);

  /// The first event that is content or an annotation, without its text.
  [[nodiscard]] const Event& head() const { return head_; }
  [[nodiscard]] bool has_anchor() const { return has_anchor_; }
  [[nodiscard]] bool has_tag() const { return has_tag_; }

  [[nodiscard]] const Tape& tape() const { return *tape_; }
  [[nodiscard]] Tape::Offset begin() const { return begin_; }
  [[nodiscard]] Tape::Offset head_offset() const { return head_offset_; }
  [[nodiscard]] Tape::Offset after_head() const { return after_head_; }
  /// Walks the node to find it.
  [[nodiscard]] Tape::Offset end() const;

  /// The same, but past a comment that ends the node's last line.
  [[nodiscard]] Tape::Offset end_with_comment() const;

  /// Empty if it has none.
  [[nodiscard]] std::string tag() const;

  /// The head's text.
  [[nodiscard]] std::string text() const;
  void append_text_to(std::string& target) const;
  [[nodiscard]] std::uint64_t text_size() const {
    return static_cast<std::uint64_t>(after_head_) - static_cast<std::uint64_t>(head_offset_) -
           sizeof(Tape::Record);
  }

  void set_position(const Position& position) { head_.position = position; }

  /// Items; keys and values in turn; or an annotation's parameters.
  [[nodiscard]] std::optional<TapeNode> first_child() const { return unless_end({*tape_, after_head_}); }
  [[nodiscard]] std::optional<TapeNode> next_sibling() const {
    return unless_end({*tape_, end_with_comment()});
  }

  /// Calls `visit` with each of the node's events.
  template <typename Visit>
  void replay(Visit&& visit) const {
    TapeReader reader(*tape_, begin_);
    NodeTracker tracker;
    for (bool last = false; !last;) {
      Event event = reader.next();
      last = tracker.is_last(event.kind);
      visit(event);
    }
  }

 private:
  static std::optional<TapeNode> unless_end(const TapeNode& node);

  const Tape* tape_;
  Tape::Offset begin_;
  Tape::Offset head_offset_{};
  Tape::Offset after_head_{};
  Event head_;
  bool has_anchor_ = false;
  bool has_tag_ = false;
};

/// The node for a message, as `describe(const Event&)` gives it.
std::string describe(const TapeNode& node);

}  // namespace yamlx
