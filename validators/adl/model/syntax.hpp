#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "validators/text/cursor.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::adl {

/// One of ADL's regular expressions.
class Syntax {
 public:
  /// Takes the expression and its slashes from the cursor. Throws `InputError`.
  explicit Syntax(text::Cursor& in);

  /// The expression as it is written, with its slashes.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// The size of the value that the text starts with, if something that can end a value follows it.
  std::optional<std::size_t> size_of_value(std::string_view text, const Position& position,
                                           PatternMatcher& matcher) const;

  /// The pattern that a whole value must match. Any thread may ask. `position` is for an error.
  [[nodiscard]] const Pattern& whole(const Position& position) const;

 private:
  std::string text_;
  std::string translation_;
  std::optional<Pattern> start_;
  // Only data needs this one, and of few syntaxes, so the first check that does compiles it.
  mutable std::mutex mutex_;
  mutable std::optional<Pattern> whole_;
};

/// Takes an escape of a string or a regular expression, if it stands for one character.
std::optional<char32_t> take_escape(text::Cursor& in);

}  // namespace yamlx::adl
