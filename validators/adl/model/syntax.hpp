#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "validators/text/cursor.hpp"
#include "validators/values/pattern.hpp"

namespace yamlx::adl {

/// One of ADL's regular expressions.
class Syntax {
 public:
  /// Takes it with its slashes. Throws `InputError`.
  Syntax(text::Cursor& in, const Limits& limits);

  /// With its slashes.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// The size of the value that the text starts with, if something that can end a value follows it.
  std::optional<std::size_t> size_of_value(std::string_view text, const Position& position);

  bool matches(std::string_view whole, const Position& position);

 private:
  const Limits& limits_;
  std::string text_;
  std::string translation_;
  std::optional<values::Pattern> start_;
  std::optional<values::Pattern> whole_;
};

/// Takes an escape of a string or a regular expression, if it stands for one character.
std::optional<char32_t> take_escape(text::Cursor& in);

}  // namespace yamlx::adl
