#pragma once

#include "yaml/scan/scanner.hpp"

namespace yamlx::yaml {

/// A line break inside a plain or quoted scalar, with the empty lines after it.
struct FoldedBreak {
  std::uint64_t breaks;
  const char* line;  ///< the next line that is not empty, or the end of the input
  Indent indent;
  const char* text;  ///< where its text starts
};

inline FoldedBreak look_past_breaks(Scanner& scanner, const char* line_end) {
  for (std::uint64_t breaks = 1;; ++breaks) {
    const char* const line = line_end + 1;
    const Indent indent = scanner.indent_of(line);
    line_end = Scanner::after_blanks(line + indent);
    if (*line_end != '\n') return {breaks, line, indent, line_end};
  }
}

/// Line folding (section 6.5): one break is a space, and of several the first is dropped.
inline void append_fold(EventQueue& events, std::uint64_t breaks) {
  if (breaks == 1) return events.append_text(" ");
  events.append_text(breaks - 1, '\n');
}

/// From the opening quote to after the closing one.
void parse_quoted(Scanner& scanner);

/// From "|" or ">" to the line feed that ends the scalar.
void parse_block_scalar(Scanner& scanner);

}  // namespace yamlx::yaml
