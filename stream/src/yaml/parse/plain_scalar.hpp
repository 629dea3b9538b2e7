#pragma once

// Plain scalars (YAML 1.2.2, section 7.3.3). Most nodes are one, on one line, so that case is inline.

#include "yaml/scan/scanner.hpp"

namespace yamlx::yaml {

inline bool starts_plain(const char* at, Surround surround) {
  if (!is_indicator(*at)) return *at != '\0' && !is_separator(*at, surround);
  return (*at == '-' || *at == '?' || *at == ':') && !is_separator(at[1], surround);
}

/// The byte that ends a plain scalar's part on this line.
[[gnu::always_inline]] inline const char* find_plain_stop(Scanner& scanner, const char* at,
                                                          Surround surround) {
  for (;; ++at) {
    at = scanner.find(&BlockMasks::indicators, at);
    if (*at == ':') {
      if (is_separator(at[1], surround)) return at;
    } else if (*at == '\n' || ends_flow_entry(*at, surround) || (*at == '#' && is_blank(at[-1]))) {
      return at;
    }
  }
}

/// The text from `begin` to `end` without the blanks at its end.
inline std::string_view trim_end(const char* begin, const char* end) {
  while (end > begin && is_blank(end[-1])) --end;
  return {begin, end};
}

/// With the cursor at the end of a plain scalar's first line, folds its further lines into its event.
void continue_plain(Scanner& scanner, Event& scalar, Surround surround);

/// For a message: why the colon in what was meant as an entry does not end a key. Empty if it has none.
std::string colon_hint(std::string_view text);

enum class Lines : std::uint8_t { One, Many };

/// From the cursor to `stop`, and on further lines. Leaves the cursor at the byte that ends the scalar.
[[gnu::always_inline]] inline void take_plain(Scanner& scanner, const char* stop, Surround surround,
                                              Lines lines) {
  Event& scalar = scanner.emit(EventKind::Scalar);
  if (surround != Surround::Block) scalar.layout.in_flow = true;
  scalar.text = trim_end(scanner.cursor(), stop);
  scanner.move_to(stop);
  if (*stop != '\n' || lines == Lines::One) return;
  const Indent indent = scanner.indent_of(stop + 1);
  const bool block_goes_on = indent <= scanner.block_indent() && !is_blank_or_break(stop[1 + indent]);
  if (surround != Surround::Block || !block_goes_on) continue_plain(scanner, scalar, surround);
}

inline void parse_plain(Scanner& scanner, Surround surround, Lines lines) {
  take_plain(scanner, find_plain_stop(scanner, scanner.cursor() + 1, surround), surround, lines);
}

}  // namespace yamlx::yaml
