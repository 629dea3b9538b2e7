#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "expression/datum.hpp"

namespace yamlx::annotations::expression {

struct Token {
  enum class Kind : std::uint8_t { Name, Integer, Float, String, Sign, End };

  Kind kind = Kind::End;
  std::string_view text{};  ///< as it is written
  std::size_t offset = 0;

  /// Whether it is this word or sign.
  [[nodiscard]] bool is(std::string_view wanted) const { return kind != Kind::String && text == wanted; }
};

/// The token at or after the offset. Throws `Mistake`.
Token token_at(std::string_view expression, std::size_t offset);

/// The value of a `String`, with Python's escapes. Throws `Mistake`.
std::string unescaped(const Token& string);

/// Of an `Integer` or a `Float`. Throws `Mistake`.
Datum number_in(const Token& number);

}  // namespace yamlx::annotations::expression
