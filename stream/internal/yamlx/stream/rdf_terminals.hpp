#pragma once

// The terminals that Turtle and ShExC have in common, under the names of Turtle's grammar. Each function
// looks at the start of a text in UTF-8, and a size of 0 means that the terminal is not there.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/characters.hpp"

namespace yamlx::terminals {

/// Whether IRIREF cannot have the byte as it is.
constexpr bool needs_escape_in_iri(char byte) {
  return static_cast<unsigned char>(byte) <= ' ' ||
         std::string_view("<>\"{}|^`\\").find(byte) != std::string_view::npos;
}

/// PN_CHARS_BASE and PN_CHARS, which are also the characters of XML's names, but for "_", ":" and ".".
bool starts_name(char32_t character);
bool continues_name(char32_t character);

/// PN_PREFIX, which is also how far a keyword reaches.
std::size_t size_of_prefix(std::string_view text);

/// BLANK_NODE_LABEL without its "_:".
std::size_t size_of_label(std::string_view text);

/// PN_LOCAL. It is appended to `name` without its backslashes.
std::size_t append_local_name(std::string_view text, std::string& name);

/// LANGTAG without its "@".
std::size_t size_of_language_tag(std::string_view text);

struct Numeral {
  std::size_t size = 0;
  std::string_view datatype{};  ///< the IRI of xsd:integer, xsd:decimal or xsd:double
};

/// INTEGER, DECIMAL or DOUBLE.
Numeral numeral(std::string_view text);

/// ECHAR or UCHAR.
std::optional<Character> string_escape(std::string_view text);

/// Why there is no escape at a backslash that `string_escape` or `numeric_escape` has refused.
std::string_view complaint_about_escape(std::string_view text);

}  // namespace yamlx::terminals
