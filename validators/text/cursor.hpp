#pragma once

#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"

namespace yamlx::text {

/// The whole text of a schema, and where it starts.
struct SchemaText {
  /// `growth` is how much larger than its text the schema is in memory. Throws `InputError` if that is too
  /// large, or if the text cannot be decoded.
  static SchemaText read(Context& context, ByteSource& source, std::size_t growth);

  std::string text;
  Position start;
};

/// Moves through a text, which must outlive it, and knows where it is. A copy can look ahead.
class Cursor {
 public:
  Cursor(std::string_view text, const Position& start) : rest_(text), position_(start) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] const Position& position() const { return position_; }

  /// Zero past the end.
  [[nodiscard]] char at(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }

  /// Where the digits at `ahead` end, counted in the same way.
  [[nodiscard]] std::size_t after_digits(std::size_t ahead) const;

  /// Likewise for an exponent such as "e-3". Without one, that is `ahead`.
  [[nodiscard]] std::size_t after_exponent(std::size_t ahead) const;

  /// Stops at the end. Returns what it has passed.
  std::string_view advance(std::size_t count);

  /// Skips white space, and comments from `mark` to the end of their line.
  void skip_line_comments(std::string_view mark);

  /// Skips white space, comments from `line_comment` on, and those in "/*" and "*/". Returns the text in the
  /// last of those.
  std::string_view skip_gaps(std::string_view line_comment);

  /// Throws an `InputError` for bad syntax here.
  [[noreturn]] void refuse(const std::string& message) const;

 private:
  std::string_view rest_;
  Position position_;
};

}  // namespace yamlx::text
