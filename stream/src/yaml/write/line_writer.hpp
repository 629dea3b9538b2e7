#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "yaml/characters.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::yaml {

/// The white space of YAML output. It follows an event's layout as far as that gives valid YAML here.
class LineWriter {
 public:
  /// What the current line ends with, which decides the space before the next token.
  enum class Tail : std::uint8_t {
    Nothing,
    Indentation,
    Indicator,  ///< "-", "?" or an explicit ":", after which a block collection can start
    Bracket,
    Comma,  ///< or anything else after which a space is usual but not needed
    Text,
  };

  explicit LineWriter(Output& output) : output_(output) {}

  [[nodiscard]] Tail tail() const { return tail_; }

  [[nodiscard]] bool is_at_first_column() const { return tail_ == Tail::Indentation && is_unindented_; }

  void put(std::string_view token, Tail tail = Tail::Text) {
    output_.put(token);
    tail_ = tail;
  }

  void put(char token, Tail tail) {
    output_.put(token);
    tail_ = tail;
  }

  /// The output, for text that the caller writes itself.
  Output& text() {
    tail_ = Tail::Text;
    return output_;
  }

  void end_line() {
    if (tail_ != Tail::Nothing) put('\n', Tail::Nothing);
  }

  void start_line(Indent column) {
    end_line();
    indent_by(column);
  }

  void indent_by(Indent spaces) {
    is_unindented_ = tail_ == Tail::Nothing && spaces <= 0;
    output_.put_spaces(static_cast<std::size_t>(std::max<Indent>(spaces, 0)));
    tail_ = Tail::Indentation;
  }

  /// The white space before a token in a block of indentation `block`. On a new line the token goes no
  /// further left than `min_column`.
  void separate(Layout layout, Indent block, Indent min_column) {
    if (tail_ == Tail::Indentation) return;
    if (layout.placement == Placement::NewLine) {
      return start_line(std::max(block + layout.offset, min_column));
    }
    if (tail_ == Tail::Nothing) return start_line(nested_column(block));
    const Indent needed = tail_ == Tail::Bracket || tail_ == Tail::Comma ? 0 : 1;
    const Indent usual = tail_ == Tail::Bracket ? 0 : 1;
    indent_by(layout.placement == Placement::SameLine ? std::max<Indent>(layout.offset, needed) : usual);
  }

  /// The most spaces, and the longest word, that the next two take.
  static constexpr std::size_t max_quick_size = 2 * Output::space_step;

  /// `start_line`, the word and a colon, in one go.
  void put_key(std::size_t column, std::string_view word) {
    char* at = output_.reserve(2 * max_quick_size + 2);
    *at = '\n';
    at += tail_ == Tail::Nothing ? 0 : 1;
    std::fill_n(at, max_quick_size, ' ');
    at = copy_text(word, at + column);
    *at = ':';
    output_.commit(at + 1);
    tail_ = Tail::Text;
    leave_block_scalar();
  }

  /// One space and the word.
  void put_value(std::string_view word) {
    char* const at = output_.reserve(max_quick_size + 1);
    *at = ' ';
    output_.commit(copy_text(word, at + 1));
    tail_ = Tail::Text;
  }

  /// Where what is nested in a block goes, if its layout does not say.
  static Indent nested_column(Indent block) { return block < 0 ? 0 : block + 2; }

  /// Ends the last line of a block scalar that lies in a block of indentation `block`.
  void end_block_scalar(Indent block, bool keeps_blank_lines) {
    put('\n', Tail::Nothing);
    scalar_above_ = {true, keeps_blank_lines, block};
  }

  [[nodiscard]] bool is_after_root_block_scalar() const {
    return scalar_above_.exists && scalar_above_.block < 0;
  }

  /// A line has begun that cannot be part of the block scalar above.
  void leave_block_scalar() { scalar_above_.exists = false; }

  /// Nothing if it stays on the current line.
  [[nodiscard]] std::optional<Indent> column_of_comment(Layout layout, Indent block) const {
    if (layout.placement == Placement::SameLine && tail_ != Tail::Nothing) return std::nullopt;
    const Indent column = block + (layout.placement == Placement::NewLine ? layout.offset : 0);
    // Indented like a block scalar above it, the comment would become part of that.
    return scalar_above_.exists ? std::min(column, scalar_above_.block) : column;
  }

  void put_comment(std::string_view comment, Layout layout, Indent block) {
    const std::optional<Indent> column = column_of_comment(layout, block);
    column ? start_line(*column) : indent_by(std::max<Indent>(layout.offset, 1));
    put(comment);
    end_line();
    leave_block_scalar();
  }

  void put_blank_line() {
    end_line();
    if (!scalar_above_.exists || !scalar_above_.keeps_blank_lines) output_.put('\n');
  }

 private:
  struct BlockScalar {
    bool exists = false;
    bool keeps_blank_lines = false;
    Indent block = 0;
  };

  Output& output_;
  Tail tail_ = Tail::Nothing;
  bool is_unindented_ = false;
  BlockScalar scalar_above_;
};

}  // namespace yamlx::yaml
