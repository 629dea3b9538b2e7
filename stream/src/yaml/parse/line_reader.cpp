#include "yaml/parse/line_reader.hpp"

#include "yamlx/stream/modeline.hpp"

namespace yamlx::yaml {
namespace {

/// The window cannot slide while lines are held, so a longer run of them is released where it stands.
constexpr std::size_t max_held_size = std::size_t{32} * 1024;

/// The window has room for reading a few bytes past its end.
bool starts_with(const char* line, std::string_view start) {
  return std::string_view(line, start.size()) == start;
}

bool starts_next_file(const char* line) {
  return Scanner::is_document_marker(line) || *line == '#' || *line == '%';
}

}  // namespace

// Files that were joined may each have brought one.
void LineReader::skip_byte_order_mark() {
  scanner_.check_characters();
  scanner_.move_to_line(scanner_.cursor() + byte_order_mark.size(), 0);
  scanner_.allow_characters();
}

// YAML 1.1 needed no "..." before the next document's directives.
bool LineReader::is_framing(const char* line) const {
  return Scanner::is_document_marker(line) || (*line == '%' && !scanner_.options().strict &&
                                               (starts_with(line, "%YAML ") || starts_with(line, "%TAG ")));
}

Line LineReader::skip_to_content(Region region) {
  while (true) {
    const Indent indent = scanner_.indent_of(scanner_.cursor());
    const char* const line = scanner_.cursor();
    scanner_.move_to(Scanner::after_blanks(line + indent));
    if (scanner_.peek() == '\0') return {Line::Kind::EndOfInput, 0, false};
    if (scanner_.peek() != '\n' && scanner_.peek() != '#') {
      if (starts_with(line, byte_order_mark) &&
          (region == Region::BetweenDocuments || starts_next_file(line + byte_order_mark.size()))) {
        skip_byte_order_mark();
        continue;
      }
      return {is_framing(line) ? Line::Kind::Framing : Line::Kind::Content, indent, line[indent] == '\t'};
    }
    const char* const end = scanner_.line_end(scanner_.cursor());
    const bool may_be_header =
        (line[0] == '#' && line[1] == '%') || is_wanted_modeline({scanner_.cursor(), end});
    if (scanner_.keeps({scanner_.cursor(), end}) || may_be_header) {
      held_.push_back({{scanner_.cursor(), end}, scanner_.position()});
    }
    scanner_.move_to_line(end + 1);
    if (!held_.empty()) held_size_ += static_cast<std::size_t>(end + 1 - line);
    if (held_size_ > max_held_size) release();
    if (held_.empty()) scanner_.checkpoint();
  }
}

bool LineReader::is_wanted_modeline(std::string_view comment) const {
  return scanner_.options().keep_modelines && schema_in_modeline(comment).has_value();
}

void LineReader::take_modeline(const Held& modeline) {
  if (scanner_.block_indent() < 0) {
    scanner_.emit_at(modeline.position, EventKind::Header).text = modeline.comment;
  } else if (scanner_.options().warnings != nullptr) {
    scanner_.warn(misplaced_modeline(modeline.position));
  }
}

void LineReader::skip_trailing_comment() {
  scanner_.skip_blanks();
  if (scanner_.peek() == '\n') return;
  if (!scanner_.is_at_comment()) scanner_.fail_expecting("the end of the line", scanner_.braces_hint());
  const char* const end = scanner_.line_end(scanner_.cursor());
  if (scanner_.options().keep_presentation) scanner_.emit(EventKind::Comment).text = {scanner_.cursor(), end};
  if (is_wanted_modeline({scanner_.cursor(), end}))
    take_modeline({{scanner_.cursor(), end}, scanner_.position()});
  scanner_.move_to(end);
}

void LineReader::release(std::size_t count) {
  for (const Held& held : std::span(held_).first(count)) {
    const bool is_header =
        scanner_.block_indent() < 0 && held.position.column == 1 && held.comment.starts_with("#%");
    if (is_header) {
      scanner_.emit_at(held.position, EventKind::Header).text = held.comment;
    } else if (is_wanted_modeline(held.comment)) {
      take_modeline(held);
    } else if (scanner_.options().keep_presentation && held.comment.empty()) {
      scanner_.emit_blank_line(held.position);
    } else if (scanner_.keeps(held.comment)) {
      Event& comment = scanner_.emit_at(held.position, EventKind::Comment);
      comment.text = held.comment;
      comment.layout = scanner_.layout_at(held.comment.data());
    }
  }
  held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(count));
  if (held_.empty()) held_size_ = 0;
}

std::size_t LineReader::count_indented() const {
  std::size_t count = 0;
  for (std::size_t index = 0; index < held_.size(); ++index) {
    if (held_[index].comment.empty()) continue;
    if (static_cast<Indent>(held_[index].position.column) <= scanner_.block_indent()) break;
    count = index + 1;
  }
  return count;
}

}  // namespace yamlx::yaml
