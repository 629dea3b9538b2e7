#pragma once

#include <cstddef>
#include <vector>

#include "yaml/scan/scanner.hpp"

namespace yamlx::yaml {

struct Line {
  enum class Kind : std::uint8_t {
    Content,
    Framing,  ///< a document marker, or a directive that ends the document above it
    EndOfInput,
  };

  Kind kind;
  Indent indent;
  bool has_tab;  ///< between the indentation and the content
};

/// Moves from one line with content to the next, outside flow collections. Comments and blank lines between
/// them are held back: they mostly speak of what follows, so they go after the ends of collections.
class LineReader {
 public:
  explicit LineReader(Scanner& scanner) : scanner_(scanner) {}

  /// From the start of a line to the next content.
  Line next_line() {
    if (held_.empty()) scanner_.checkpoint();
    const Indent indent = scanner_.indent_of(scanner_.cursor());
    const char first = scanner_.cursor()[indent];
    if (indent == 0 || is_blank_or_break(first) || first == '#') return skip_to_content(Region::InDocument);
    scanner_.move_to(scanner_.cursor() + indent);
    return {Line::Kind::Content, indent, false};
  }

  /// The same outside a document, where any line may start with a byte-order mark.
  Line next_line_between_documents() {
    if (held_.empty()) scanner_.checkpoint();
    return skip_to_content(Region::BetweenDocuments);
  }

  /// Moves past the end of the line, where only blanks and a comment may remain.
  void finish_line() {
    if (scanner_.peek() != '\n') skip_trailing_comment();
    scanner_.move_to_line(scanner_.cursor() + 1);
  }

  [[nodiscard]] bool is_holding() const { return !held_.empty(); }

  /// Emits all that is held.
  void release() {
    if (!held_.empty()) release(held_.size());
  }

  /// Emits the first held comments, as far as they are indented like the innermost collection or more.
  void release_indented() {
    if (!held_.empty()) release(count_indented());
  }

 private:
  enum class Region : std::uint8_t { InDocument, BetweenDocuments };

  struct Held {
    std::string_view comment;  ///< empty for a blank line
    Position position;
  };

  Line skip_to_content(Region region);
  void skip_byte_order_mark();
  [[nodiscard]] bool is_framing(const char* line) const;
  [[nodiscard]] bool is_wanted_modeline(std::string_view comment) const;
  [[gnu::noinline]] void skip_trailing_comment();
  void take_modeline(const Held& modeline);
  void release(std::size_t count);
  [[nodiscard]] std::size_t count_indented() const;

  Scanner& scanner_;
  std::vector<Held> held_;
  std::size_t held_size_ = 0;
};

}  // namespace yamlx::yaml
