#include "rdf/read/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::rdf {

using Extension = yaml::Window::Extension;

Cursor::Cursor(Context& context, ByteSource& source, const RdfReading& reading, RdfSink& sink)
    : limits_(context.limits()),
      sink_(sink),
      origin_(context.origins().add_file({source.name(), source.is_rereadable(), reading.encoding})),
      decoder_(source, reading.encoding, Decoder::LineEnds::Kept),  // a long string has them as they are
      window_(context, decoder_, origin_, reading.read_size, yaml::Window::Grammar::Rdf),
      at_(window_.begin()),
      line_start_(at_),
      ascii_end_(at_) {}

void Cursor::skip_long_gap(Lines lines) {
  if (!is_at_end() || gap_start_.line == 0) gap_start_ = position();
  for (;; skip_visible_blanks()) {
    if (*at_ == '#') {
      skip_comment();
    } else if ((*at_ == '\n' || *at_ == '\r') && lines == Lines::Any) {
      pass_line_end();
    } else if (!is_at_end() || !refill()) {
      return slide();
    }
  }
}

void Cursor::skip_comment() {
  while (*at_ != '\n' && *at_ != '\r') {
    if (!is_at_end()) {
      ++at_;
    } else if (!refill()) {
      return;
    }
  }
}

bool Cursor::refill() {
  slide();
  return extend(position());
}

void Cursor::slide() {
  if (!window_.should_slide(at_)) return;
  first_column_ = position().column;
  at_ = line_start_ = ascii_end_ = window_.slide(at_);
}

bool Cursor::extend(const Position& token) {
  while (true) {
    if (decoder_.is_stalled()) sink_.flush();
    switch (window_.extend()) {
      case Extension::Extended: return true;
      case Extension::EndOfInput: return false;
      case Extension::InvalidByte: refuse_invalid_byte();
      case Extension::Full: limits_.refuse_scalar_size(token);
      case Extension::Incomplete: break;
    }
  }
}

void Cursor::count_wide_characters() {
  first_column_ -=
      static_cast<std::uint64_t>(std::count_if(std::max(ascii_end_, line_start_), at_, is_continuation));
  ascii_end_ = window_.find(&yaml::BlockMasks::unusual, at_);
}

void Cursor::refuse(std::string_view message) {
  throw InputError(codes::syntax, position(), std::string(message));
}

void Cursor::refuse_expecting(std::string_view expected, std::string_view hint) {
  // No more is quoted than is surely visible, so that the message does not depend on how reads fall.
  const std::size_t end = std::min(rest().find_first_of(" \t\r\n>"), rest().size());
  std::string found = in_quotes(rest().substr(0, end == 0 || peek(end) == '>' ? end + 1 : end));
  if (*at_ == '\n' || *at_ == '\r') found = "the end of the line";
  if (is_at_end()) found = "the end of the input";
  throw InputError(codes::syntax, is_at_end() ? gap_start_ : position(),
                   fmt::format("expected {}, found {}{}", expected, found, hint));
}

void Cursor::refuse_rdf_1_2(std::string_view feature) {
  throw RunError(codes::unsupported, position(),
                 fmt::format("{} is RDF 1.2 (RDF-star), and only RDF 1.1 can be read", feature));
}

// The visible text ends at the last place before that byte where it can, so no line end lies between.
void Cursor::refuse_invalid_byte() {
  Position place = position();
  const char* const invalid = window_.reveal_invalid_byte();
  place.column += count_characters({at_, invalid});
  throw InputError(codes::encoding, place, decoder_.complaint_about(*invalid));
}

}  // namespace yamlx::rdf
