#include "validators/report/report.hpp"

#include <fmt/core.h>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {

std::string Totals::summary() const {
  std::string skips =
      skipped > 0 ? counted(skipped, "document") + " without a schema skipped" : std::string();
  if (errors + warnings == 0) return skips;
  return fmt::format("{}{} found{}{}{}", counted(errors, "error"),
                     warnings > 0 ? " and " + counted(warnings, "warning") : "",
                     hidden > 0 ? fmt::format("; {} not shown (--max-errors 0 shows all)", hidden) : "",
                     skipped > 0 ? "; " : "", skips);
}

std::string Report::displayable(std::string text) {
  std::ranges::replace(text, '\t', ' ');
  return printable(to_valid_utf8(std::move(text)));
}

std::string Report::place_of(const Position& position) const {
  if (position.line == 0) return "";
  return fmt::format("{}:{}:{}: ", displayable(file_of(position)), position.line, position.column);
}

std::string Report::message_with_path(const Diagnostic& diagnostic) {
  return (diagnostic.path.empty() ? "" : printable(diagnostic.path) + ": ") + displayable(diagnostic.message);
}

std::string Report::message_with_notes(const Diagnostic& diagnostic) const {
  std::string text = message_with_path(diagnostic);
  for (const Note& note : origins_.notes_for(diagnostic))
    text += fmt::format("\n{}note: {}", place_of(note.position), displayable(note.message));
  return text;
}

}  // namespace yamlx
