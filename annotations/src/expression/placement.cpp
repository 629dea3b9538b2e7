// Folding and indentation change only white space. So the n-th other character of the value is the n-th of
// the source, where an escape counts as what it stands for.
#include "expression/placement.hpp"

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/source_lines.hpp"

namespace yamlx::annotations::expression {
namespace {

bool is_white(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

struct WrittenCharacter {
  std::size_t size;
  bool is_white;
};

WrittenCharacter first_written(std::string_view source, Style style) {
  if (style == Style::SingleQuoted && source.starts_with("''")) return {2, false};
  if (style != Style::DoubleQuoted || source[0] != '\\')
    return {std::max<std::size_t>(first_character(source).size, 1), is_white(source[0])};
  if (source.size() == 1) return {1, true};
  const std::size_t numeric = std::string_view("xuU").find(source[1]);
  if (numeric != std::string_view::npos)
    return {std::min(2 + (std::size_t{2} << numeric), source.size()), false};
  return {2, std::string_view("ntr \t").find(source[1]) != std::string_view::npos};
}

}  // namespace

Position position_in_scalar(const Origins& origins, const Event& scalar, std::size_t offset) {
  const auto is_counted = [](char byte) { return !is_white(byte) && !is_continuation(byte); };
  std::ptrdiff_t before = std::ranges::count_if(scalar.text.substr(0, offset), is_counted);
  const bool is_at_end = std::ranges::none_of(scalar.text.substr(offset), is_counted);
  Position place = scalar.position;
  if (scalar.style == Style::Literal || scalar.style == Style::Folded) {
    place = {place.line + 1, 1, place.origin};
  } else if (scalar.style != Style::Plain) {
    ++place.column;
  }
  const Position estimate{place.line, place.column + count_characters(scalar.text.substr(0, offset)),
                          place.origin};
  SourceLines lines(origins);
  for (; const std::optional<std::string> line = lines.find(place);
       place = {place.line + 1, 1, place.origin}) {
    if (line->size() >= SourceLines::max_line_size) break;
    for (std::string_view rest = std::string_view(*line).substr(size_of_characters(*line, place.column - 1));
         ;) {
      if (before == 0 && is_at_end) return place;
      if (rest.empty()) break;
      const WrittenCharacter next = first_written(rest, scalar.style);
      if (!next.is_white && before-- == 0) return place;
      place.column += count_characters(rest.substr(0, next.size));
      rest.remove_prefix(next.size);
    }
  }
  return estimate;
}

}  // namespace yamlx::annotations::expression
