// Literal and folded scalars (YAML 1.2.2, section 8.1).

#include <algorithm>
#include <optional>

#include "yaml/parse/scalars.hpp"

namespace yamlx::yaml {
namespace {

enum class Chomping : std::uint8_t { Clip, Strip, Keep };

class BlockScalar {
 public:
  explicit BlockScalar(Scanner& scanner)
      : scanner_(scanner), events_(scanner.events()), is_folded_(scanner.peek() == '>') {}

  void parse() {
    Event& scalar = scanner_.emit(EventKind::Scalar, is_folded_ ? Style::Folded : Style::Literal);
    const char* const source = scanner_.cursor();
    const char* const value = events_.text_end();
    parse_header();
    const char* line = scanner_.cursor() + 1;
    while (const char* const next = take_line(line)) line = next;

    // A last line without a line feed gives the value none. Its spelling would get one, and differ.
    const bool lacks_break = has_text_ && !last_line_is_blank_ && scanner_.is_added_break(scanner_.cursor());
    if (has_text_ && !lacks_break && chomping_ != Chomping::Strip) events_.append_text("\n");
    if (chomping_ == Chomping::Keep && empty_lines_ > 0) {
      events_.append_text(empty_lines_, '\n');
      scanner_.move_to_line(line - 1, empty_lines_);
    }
    scalar.text = events_.text_since(value);
    if (!lacks_break || chomping_ == Chomping::Strip) scanner_.add_spelling(source);
  }

 private:
  void parse_header() {
    for (scanner_.advance();; scanner_.advance()) {
      const char indicator = scanner_.peek();
      if ((indicator == '+' || indicator == '-') && chomping_ == Chomping::Clip) {
        chomping_ = indicator == '+' ? Chomping::Keep : Chomping::Strip;
      } else if (indicator >= '1' && indicator <= '9' && !indent_) {
        indent_ = std::max<Indent>(scanner_.block_indent(), 0) + (indicator - '0');
      } else {
        break;
      }
    }
    scanner_.skip_blanks();
    if (scanner_.is_at_comment()) scanner_.move_to(scanner_.line_end(scanner_.cursor()));
    if (scanner_.peek() != '\n') scanner_.fail_expecting("the end of the line after a block scalar's header");
  }

  /// Returns the next line, or null if this one is not the scalar's. The cursor follows the lines with text.
  const char* take_line(const char* line) {
    const Indent spaces = scanner_.indent_of(line);
    const char first = line[spaces];
    if (first == '\n' && (!indent_ || spaces <= *indent_)) {
      widest_empty_line_ = std::max(widest_empty_line_, spaces);
      ++empty_lines_;
      return line + spaces + 1;
    }
    if (first == '\0' || Scanner::is_document_marker(line)) return nullptr;
    if (spaces < indent_.value_or(scanner_.block_indent() + 1)) {
      if (first == '\t') fail_at(line, spaces, "a tab cannot indent a block scalar; use spaces");
      return nullptr;
    }
    if (!indent_ && widest_empty_line_ > spaces) {
      if (first == '#' && !scanner_.options().strict && scanner_.block_indent() >= 0) return nullptr;
      fail_at(line, spaces,
              "bad indentation: an empty line above has more spaces than the block scalar's first line");
    }
    indent_ = indent_.value_or(spaces);
    scanner_.move_to_line(line, empty_lines_ + 1);
    const char* const end = scanner_.line_end(line + *indent_);
    append_line({line + *indent_, end});
    scanner_.move_to(end);
    return end + 1;
  }

  void append_line(std::string_view text) {
    const bool can_fold = is_folded_ && !is_blank(text.front());
    if (can_fold && last_line_can_fold_) {
      append_fold(events_, empty_lines_ + 1);
    } else {
      events_.append_text(empty_lines_ + (has_text_ ? 1 : 0), '\n');
    }
    events_.append_text(text);
    empty_lines_ = 0;
    has_text_ = true;
    last_line_can_fold_ = can_fold;
    last_line_is_blank_ = text.find_first_not_of(' ') == std::string_view::npos;
  }

  [[noreturn]] void fail_at(const char* line, Indent spaces, const std::string& message) {
    scanner_.move_to_line(line, empty_lines_ + 1);
    scanner_.move_to(line + spaces);
    scanner_.fail(message);
  }

  Scanner& scanner_;
  EventQueue& events_;
  bool is_folded_;
  Chomping chomping_ = Chomping::Clip;
  std::optional<Indent> indent_;
  Indent widest_empty_line_ = 0;
  std::uint64_t empty_lines_ = 0;
  bool has_text_ = false;
  bool last_line_can_fold_ = false;
  bool last_line_is_blank_ = false;
};

}  // namespace

void parse_block_scalar(Scanner& scanner) {
  BlockScalar(scanner).parse();
}

}  // namespace yamlx::yaml
