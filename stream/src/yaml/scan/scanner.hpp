#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "yaml/characters.hpp"
#include "yaml/scan/event_queue.hpp"
#include "yaml/scan/window.hpp"
#include "yamlx/stream/line_marks.hpp"
#include "yamlx/stream/parser.hpp"

namespace yamlx::yaml {

/// What all parts of the grammar work with: a cursor in the window, its position, and the events so far.
class Scanner : Pinned {
 public:
  Scanner(Context& context, ByteSource& source, EventSink& sink, const ParserOptions& options);

  [[nodiscard]] const ParserOptions& options() const { return options_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Window& window() const { return window_; }
  [[nodiscard]] EventQueue& events() { return events_; }

  /// The indentation of the innermost block collection.
  [[nodiscard]] Indent block_indent() const { return block_indent_; }
  void set_block_indent(Indent indent) { block_indent_ = indent; }

  // Looking ahead, which leaves the cursor alone.

  /// The byte where the window may end: a line's start, or after a comma. Zero after all input.
  char load(const char* at) {
    if (*at == '\0') [[unlikely]] {
      extend();
    }
    return *at;
  }

  /// The next byte in the mask. The search must start within a line, so that a line end stops it.
  const char* find(Window::Mask mask, const char* from) {
    from = window_.find(mask, from);
    while (*from == '\0' && extend()) [[unlikely]] {
        from = window_.find(mask, from);
      }
    return from;
  }

  const char* line_end(const char* from) { return find(&BlockMasks::line_ends, from); }

  /// The number of spaces that the line starts with.
  Indent indent_of(const char* line) {
    static_assert(std::endian::native == std::endian::little);
    load(line);
    for (Indent count = 0;; count += 8) {
      std::uint64_t word = 0;
      std::memcpy(&word, line + count, sizeof word);
      if (const std::uint64_t others = word ^ 0x2020202020202020U; others != 0) {
        return count + std::countr_zero(others) / 8;
      }
    }
  }

  static const char* after_blanks(const char* at) {
    while (is_blank(*at)) ++at;
    return at;
  }

  /// Whether the line starts with "---" or "...", followed by white space.
  static bool is_document_marker(const char* line) {
    return (line[0] == '-' || line[0] == '.') && line[1] == line[0] && line[2] == line[0] &&
           is_blank_or_break(line[3]);
  }

  [[nodiscard]] bool is_added_break(const char* at) const { return window_.is_added_break(at); }

  // The cursor.

  [[nodiscard]] const char* cursor() const { return cursor_; }
  [[nodiscard]] char peek(std::size_t ahead = 0) const { return cursor_[ahead]; }
  [[nodiscard]] std::uint64_t line() const { return line_; }

  /// These three stay within the current line.
  void move_to(const char* at) { cursor_ = at; }
  void advance(std::size_t count = 1) { cursor_ += count; }
  void skip_blanks() { cursor_ = after_blanks(cursor_); }

  /// Moves to `start`, the start of the line that is `count` lines below.
  void move_to_line(const char* start, std::uint64_t count = 1) {
    cursor_ = line_start_ = start;
    first_column_ = 1;
    line_ += count;
  }

  /// Moves past "-", "?", ":" or ",", which have no events of their own.
  void take_indicator() {
    ++cursor_;
    after_indicator_ = true;
  }

  /// Whether the cursor is at this indicator, and not at a plain scalar that starts with it.
  [[nodiscard]] bool is_at(char indicator, Surround surround = Surround::Block) const {
    return cursor_[0] == indicator && is_separator(cursor_[1], surround);
  }

  /// Between tokens, where "#" can be nothing else.
  bool is_at_comment() {
    if (*cursor_ != '#') return false;
    if (options_.strict && !is_blank_or_break(cursor_[-1]) && column() > 1) {
      fail("a comment needs a space before its \"#\"");
    }
    return true;
  }

  /// The options must have a sink for warnings. The events so far are delivered first, so that the order of
  /// findings does not depend on where batches end.
  void warn(const Diagnostic& warning) {
    events().deliver();
    options_.warnings->report(warning);
  }

  /// Whether this comment, or blank line, is to be reported.
  [[nodiscard]] bool keeps(std::string_view comment) const {
    return options_.keep_presentation || (options_.keep_line_marks && comment.starts_with(line_mark_start));
  }

  /// A column is an offset in the line, corrected only when the cursor has passed a non-ASCII character.
  std::uint64_t column() {
    assert(cursor_ >= line_start_);
    if (cursor_ > ascii_end_) [[unlikely]] {
      count_wide_characters();
    }
    return first_column_ + static_cast<std::uint64_t>(cursor_ - line_start_);
  }

  Position position() { return {line_, column(), origin_}; }

  // Events.

  /// Adds an event for what starts at the cursor. The result is valid until the next event is added.
  Event& emit(EventKind kind, Style style = Style::Plain) {
    const Position here = position();
    Event& event = events_.add();
    event = {{}, here, kind, style, {}, {}};
    if (options_.keep_presentation) event.layout = layout_at(cursor_);
    return event;
  }

  /// Adds an event for what has no text in the source.
  Event& emit_at(const Position& position, EventKind kind) {
    Event& event = events_.add();
    event = {{}, position, kind, Style::Plain, {}, {}};
    return event;
  }

  /// Adds the scalar of a node that has no content.
  [[gnu::noinline]] void emit_empty(const Position& position);

  void emit_blank_line(const Position& position) {
    emit_at(position, EventKind::BlankLine).layout.after_indicator = std::exchange(after_indicator_, false);
  }

  /// Gives the scalar just emitted its spelling, from `begin` to the cursor, if presentation is kept.
  void add_spelling(const char* begin);

  Layout layout_at(const char* at);

  /// Says that no event so far can turn out to be a key, and that the grammar holds no pointers or marks.
  void checkpoint() {
    check_characters();
    if (events_.is_full() || window_.should_slide(cursor_)) [[unlikely]] {
      return recycle();
    }
    events_.settle();
  }

  // Errors.

  /// Fails if, since `allow_characters`, the cursor has passed a character that may only stand in quotes.
  void check_characters() {
    if (window_.quoted_only() < cursor_) refuse_character(window_.quoted_only());
  }

  void allow_characters() {
    if (window_.quoted_only() < cursor_) window_.allow_quoted_only_before(cursor_);
  }

  [[noreturn]] void fail(const std::string& message) { fail(position(), message); }
  [[noreturn]] static void fail(const Position& position, const std::string& message);
  /// Fails with "expected <expected>, found <what is at the cursor><hint>".
  [[noreturn]] void fail_expecting(std::string_view expected, std::string_view hint = {});

  // For messages. Each hint is empty unless the mistake that it speaks of is likely.

  void note_annotation_without_parameters() { bare_annotation_line_ = line_; }
  [[nodiscard]] std::string_view parameters_hint(std::uint64_t line) const;
  [[nodiscard]] std::string_view braces_hint() const;

  /// People write expressions after some annotations, and YAML may read their characters otherwise.
  void note_annotation(std::string_view name);
  void note_end_of_parameters() { comparison_line_ = 0; }
  [[nodiscard]] std::string_view expression_hint(const Position& mistake) const;

 private:
  bool extend();
  void recycle();
  [[gnu::noinline]] void count_wide_characters();
  [[nodiscard]] Position position_of(const char* at) const;
  [[noreturn]] void refuse_invalid_byte();
  [[noreturn]] void refuse_character(const char* at) const;

  const ParserOptions options_;
  const Limits& limits_;
  Origin origin_;
  Decoder decoder_;
  Window window_;
  EventQueue events_;
  const char* cursor_;
  const char* line_start_;
  const char* ascii_end_;  ///< `first_column_` is right for places up to here
  const char* landmark_;   ///< a place in the window whose position is known
  Position landmark_position_;
  std::uint64_t first_column_ = 1;
  std::uint64_t line_ = 1;
  std::uint64_t bare_annotation_line_ = 0;
  std::uint64_t comparison_line_ = 0;  ///< of the @@if or @@unless whose parameters are open
  std::uint64_t expression_line_ = 0;
  Indent block_indent_ = -1;
  bool after_indicator_ = false;
};

}  // namespace yamlx::yaml
