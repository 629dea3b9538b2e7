#pragma once

#include <string_view>

#include "validators/text/characters.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::values {

// What may follow a backslash: for one character, and for a class of them.
inline constexpr std::string_view xpath_character_escapes = "nrt\\|.?*+(){}$-[]^";
inline constexpr std::string_view xpath_class_escapes = "dDsSwWiIcCpP";

constexpr bool is_xpath_escape(char letter) {
  return text::is_one_of(letter, xpath_character_escapes) || text::is_one_of(letter, xpath_class_escapes);
}

/// Compiles a regular expression of XPath 3.1, which may also have "\u" and "\U" escapes. Throws `InputError`
/// if it is ill-formed.
Pattern xpath_pattern(std::string_view expression, std::string_view flags, const Position& position);

}  // namespace yamlx::values
