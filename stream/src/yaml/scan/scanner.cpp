#include "yaml/scan/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yaml {
namespace {

/// The window holds two scalars, unescaping makes them half as long again at most ("\L"), and tags may take
/// two more.
std::size_t text_capacity(const Limits& limits, const ParserOptions& options) {
  return 6 * (limits.max_scalar_size() + 8 * options.read_size);
}

bool fits_layout(std::ptrdiff_t offset) {
  return offset >= std::numeric_limits<std::int16_t>::min() &&
         offset <= std::numeric_limits<std::int16_t>::max();
}

}  // namespace

Scanner::Scanner(Context& context, ByteSource& source, EventSink& sink, const ParserOptions& options)
    : options_(options),
      limits_(context.limits()),
      origin_(context.origins().add_file({source.name(), source.is_rereadable(), options.encoding})),
      decoder_(source, options.encoding),
      window_(context, decoder_, origin_, options.read_size),
      events_(sink, text_capacity(limits_, options), context.budget().spare_regions()),
      cursor_(window_.begin()),
      line_start_(cursor_),
      ascii_end_(cursor_),
      landmark_(cursor_),
      landmark_position_{1, 1, origin_} {}

bool Scanner::extend() {
  while (true) {
    if (decoder_.is_stalled()) events_.flush();
    switch (window_.extend()) {
      case Window::Extension::Extended: return true;
      case Window::Extension::EndOfInput: return false;
      case Window::Extension::InvalidByte: refuse_invalid_byte();
      case Window::Extension::Full: limits_.refuse_scalar_size(position());
      case Window::Extension::Incomplete: break;
    }
  }
}

void Scanner::recycle() {
  // The window has room for more than the longest scalar.
  for (const Event& event : events_.unsettled()) {
    if (event.text.size() > limits_.max_scalar_size() && event.kind != EventKind::Spelling)
      limits_.refuse_scalar_size(event.position);
  }
  events_.settle();
  events_.clear();
  if (!window_.should_slide(cursor_)) return;
  landmark_position_ = position();
  first_column_ = landmark_position_.column;
  cursor_ = line_start_ = ascii_end_ = landmark_ = window_.slide(cursor_);
}

void Scanner::count_wide_characters() {
  const char* const from = std::max(ascii_end_, line_start_);
  first_column_ -= static_cast<std::uint64_t>(std::count_if(from, cursor_, is_continuation));
  ascii_end_ = window_.find(&BlockMasks::unusual, cursor_);
}

void Scanner::emit_empty(const Position& position) {
  Event& scalar = emit_at(position, EventKind::Scalar);
  if (options_.keep_presentation) {
    scalar.layout = {0, Placement::SameLine, std::exchange(after_indicator_, false)};
  }
}

void Scanner::add_spelling(const char* begin) {
  if (!options_.keep_presentation || !fits_layout(block_indent_)) return;
  Event& scalar = events_.add();
  Event& spelling = *(&scalar - 1);
  scalar = spelling;
  spelling.kind = EventKind::Spelling;
  spelling.text = {begin, cursor_};
  spelling.layout = {.offset = static_cast<std::int16_t>(block_indent_)};
}

Layout Scanner::layout_at(const char* at) {
  // A slide keeps a block of text before the cursor, and happens only after a comma or a line feed.
  const char* blanks = at;
  while (is_blank(blanks[-1])) --blanks;
  const bool starts_line = blanks[-1] == '\n';
  const std::ptrdiff_t offset = at - blanks - (starts_line ? block_indent_ : 0);
  const bool after_indicator = std::exchange(after_indicator_, false);
  if (!fits_layout(offset)) return {.after_indicator = after_indicator};
  return {static_cast<std::int16_t>(offset), starts_line ? Placement::NewLine : Placement::SameLine,
          after_indicator};
}

void Scanner::fail(const Position& position, const std::string& message) {
  throw InputError(codes::syntax, position, message);
}

void Scanner::fail_expecting(std::string_view expected, std::string_view hint) {
  std::string found = "the end of the input";
  if (peek() == '\n') {
    found = "the end of the line";
  } else if (peek() != '\0') {
    const std::string_view rest(cursor_, 4);
    found = in_quotes(rest.substr(0, size_of_characters(rest, 1)));
  }
  fail(fmt::format("expected {}, found {}{}", expected, found, hint));
}

std::string_view Scanner::parameters_hint(std::uint64_t line) const {
  if (line != bare_annotation_line_) return "";
  return "; an annotation's parameters stand in parentheses right after its name, as in @@for(name, "
         "sequence)";
}

void Scanner::note_annotation(std::string_view name) {
  if (name == "if" || name == "unless") comparison_line_ = line_;
  if (name == "when" || name == "require" || name == "eval") expression_line_ = line_;
}

std::string_view Scanner::expression_hint(const Position& mistake) const {
  if (mistake.origin.step != origin_.step) return "";  // it is of another file, which a later stage has read
  if (mistake.line == comparison_line_) return "; an expression goes into @@when, as in @@when(x > 1)";
  if (mistake.line != expression_line_) return "";
  return R"(; put quotes around the whole expression if it has brackets, commas or ": ", or starts with a quote)";
}

std::string_view Scanner::braces_hint() const {
  const std::string_view before(line_start_, cursor_);
  const std::size_t braces = before.rfind("{{");
  const bool starts_node = braces != std::string_view::npos && (braces == 0 || is_blank(before[braces - 1]) ||
                                                                is_flow_indicator(before[braces - 1]));
  return starts_node ? R"(; to YAML, "{{" starts a mapping, so text that starts with it needs quotes)" : "";
}

Position Scanner::position_of(const char* at) const {
  Position position = landmark_position_;
  std::string_view before(landmark_, at);
  if (const std::size_t last_break = before.rfind('\n'); last_break != std::string_view::npos) {
    position.line += static_cast<std::uint64_t>(std::ranges::count(before, '\n'));
    position.column = 1;
    before.remove_prefix(last_break + 1);
  }
  position.column += count_characters(before);
  return position;
}

void Scanner::refuse_character(const char* at) const {
  const std::string_view character(at, std::max<std::size_t>(multibyte_size(at), 1));
  if (character == byte_order_mark) {
    fail(position_of(at),
         "a byte-order mark cannot be inside a document; were files joined without \"---\"?");
  }
  fail(position_of(at),
       fmt::format("the unprintable character {0} may only be written as \"{0}\", in double quotes",
                   printable(character)));
}

void Scanner::refuse_invalid_byte() {
  const char* const at = window_.reveal_invalid_byte();
  if (static_cast<unsigned char>(*at) < ' ') refuse_character(at);
  throw InputError(codes::encoding, position_of(at), decoder_.complaint_about(*at));
}

}  // namespace yamlx::yaml
