#include "validators/text/cursor.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "validators/text/characters.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/schema_source.hpp"

namespace yamlx::text {

SchemaText SchemaText::read(Context& context, ByteSource& source, std::size_t growth) {
  SchemaSource whole(context, source, context.limits().max_schema_size() / growth);
  std::string text = whole.decoded();
  const std::string head = source.is_rereadable() ? "" : text + "\n";
  const Position start{
      1, 1, context.origins().add_file({source.name(), source.is_rereadable(), whole.encoding()}, head)};
  if (is_utf8(text)) return {std::move(text), start};
  const std::string valid = to_valid_utf8(text);
  Cursor cursor(text, start);
  cursor.advance(static_cast<std::size_t>(std::mismatch(valid.begin(), valid.end(), text.begin()).first -
                                          valid.begin()));
  throw InputError(
      codes::encoding, cursor.position(),
      fmt::format(
          "this text is not valid {}; name the file's encoding with --encoding, as in --encoding cp1252",
          whole.encoding().empty() ? "UTF-8, UTF-16 or UTF-32" : whole.encoding()));
}

std::size_t Cursor::after_digits(std::size_t ahead) const {
  while (is_digit(at(ahead))) ++ahead;
  return ahead;
}

std::size_t Cursor::after_exponent(std::size_t ahead) const {
  const std::size_t digits = ahead + (is_one_of(at(ahead + 1), "+-") ? 2 : 1);
  return is_one_of(at(ahead), "eE") && is_digit(at(digits)) ? after_digits(digits) : ahead;
}

std::string_view Cursor::advance(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  for (const char byte : taken) {
    if (!is_continuation(byte)) ++position_.column;
    if (byte == '\n') position_ = {position_.line + 1, 1, position_.origin};
  }
  return taken;
}

void Cursor::skip_line_comments(std::string_view mark) {
  for (advance(rest_.find_first_not_of(white_space)); rest_.starts_with(mark);
       advance(rest_.find_first_not_of(white_space))) {
    advance(rest_.find_first_of("\r\n"));
  }
}

std::string_view Cursor::skip_gaps(std::string_view line_comment) {
  std::string_view block;
  for (skip_line_comments(line_comment); rest_.starts_with("/*"); skip_line_comments(line_comment)) {
    const std::size_t end = rest_.find("*/", 2);
    if (end == std::string_view::npos) refuse("this comment has no end");
    block = advance(end + 2).substr(2, end - 2);
  }
  return block;
}

void Cursor::refuse(const std::string& message) const {
  throw InputError(codes::syntax, position_, message);
}

}  // namespace yamlx::text
