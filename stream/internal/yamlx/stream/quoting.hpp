#pragma once

// Escapes that keep users' text from being read as syntax, in an output format or on a terminal.

#include <initializer_list>
#include <string>
#include <string_view>

#include "yamlx/stream/output.hpp"

namespace yamlx {

/// Writes a string in double quotes, with escapes that JSON, N-Triples and YAML all read.
void put_quoted(Output& output, std::string_view text);
std::string double_quoted(std::string_view text);

struct Replacement {
  char byte;
  std::string_view text;
};

/// The text with each of these bytes replaced, for the escapes of other formats.
std::string replaced(std::string_view text, std::initializer_list<Replacement> replacements);

/// Whether the text has a character that `put_quoted` escapes as unprintable. Tabs and line feeds aside.
bool has_unprintable(std::string_view text);

/// The text with each unprintable character and line feed escaped, so that it is safe on a terminal.
std::string printable(std::string_view text);

}  // namespace yamlx
