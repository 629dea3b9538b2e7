#include <fmt/core.h>

#include <algorithm>
#include <clocale>
#include <cwchar>
#include <memory>

#include "validators/report/report.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/source_lines.hpp"

namespace yamlx {
namespace {

constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "1;32";
constexpr std::string_view magenta = "1;35";
constexpr std::string_view cyan = "1;36";

/// East Asian characters and emoji take two cells, and combining marks none. The C library knows that only in
/// a UTF-8 locale.
std::size_t width_on_terminal(std::string_view text) {
  const std::size_t characters = count_characters(text);
  if (characters == text.size()) return characters;
  const std::unique_ptr<std::remove_pointer_t<locale_t>, decltype(&::freelocale)> utf8(
      ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr), ::freelocale);
  if (!utf8) return characters;
  auto* const earlier = ::uselocale(utf8.get());
  std::size_t width = 0;
  for (Character next; !text.empty(); text.remove_prefix(next.size)) {
    next = first_character(text);
    const int cells = ::wcwidth(static_cast<wchar_t>(next.code_point));
    width += cells < 0 ? 1 : static_cast<std::size_t>(cells);
  }
  ::uselocale(earlier);
  return width;
}

class TextReport final : public Report {
 public:
  TextReport(const Origins& origins, Output& output, Colour colour)
      : Report(origins, output), colour_(colour), lines_(origins) {}

  void report(const Diagnostic& diagnostic) override {
    const bool is_error = diagnostic.severity == Severity::Error;
    put_heading(diagnostic.position, is_error ? "error: " : "warning: ", is_error ? red : magenta);
    out().put(fmt::format("{} [{}]\n", message_with_path(diagnostic), diagnostic.code.name));
    put_source_line(diagnostic.position);
    for (const Note& note : origins().notes_for(diagnostic)) {
      put_heading(note.position, "note: ", cyan);
      out().put(displayable(note.message) + "\n");
    }
  }

  void finish(const Totals& totals) override {
    if (const std::string summary = totals.summary(); !summary.empty()) out().put(summary + "\n");
  }

 private:
  void put_heading(const Position& position, std::string_view label, std::string_view colour) {
    if (position.line != 0) put_in_colour(place_of(position), bold);
    put_in_colour(label, colour);
  }

  void put_source_line(const Position& position) {
    constexpr std::size_t context = 70;  // characters on either side of the caret
    const std::optional<std::string> line = lines_.find(position);
    if (!line || position.column > count_characters(*line) + 1) return;
    const std::size_t caret = size_of_characters(*line, position.column - 1);
    const std::size_t begin = size_of_characters(*line, position.column - std::min(position.column, context));
    const std::size_t end = size_of_characters(*line, position.column + context);
    const std::string before = (begin > 0 ? "..." : "") + displayable(line->substr(begin, caret - begin));
    const std::string after =
        displayable(line->substr(caret, end - caret)) + (end < line->size() ? "..." : "");
    const std::string number = fmt::format("{:5}", position.line);
    out().put(fmt::format("{} | {}{}\n", number, before, after));
    out().put_spaces(number.size());
    out().put(" | ");
    out().put_spaces(width_on_terminal(before));
    put_in_colour("^", green);
    out().put('\n');
  }

  void put_in_colour(std::string_view text, std::string_view colour) {
    if (colour_ == Colour::Off) return out().put(text);
    out().put(fmt::format("\x1B[{}m{}\x1B[0m", colour, text));
  }

  Colour colour_;
  SourceLines lines_;
};

}  // namespace

std::unique_ptr<Report> make_text_report(const Origins& origins, Output& output, Colour colour) {
  return std::make_unique<TextReport>(origins, output, colour);
}

}  // namespace yamlx
