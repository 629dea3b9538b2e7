#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/source_lines.hpp"
#include "yamlx/stream/text.hpp"
#include "yamlx/validators/report.hpp"

namespace yamlx {
namespace {

constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "1;32";
constexpr std::string_view magenta = "1;35";
constexpr std::string_view cyan = "1;36";

/// A line may hold anything, the bytes that were refused included.
std::string displayable(std::string text) {
  std::ranges::replace(text, '\t', ' ');
  return printable(to_valid_utf8(std::move(text)));
}

class TextReport final : public DiagnosticSink {
 public:
  TextReport(const Origins& origins, Output& output, Colour colour)
      : origins_(origins), output_(output), colour_(colour), lines_(origins) {}

  void report(const Diagnostic& diagnostic) override {
    const bool is_error = diagnostic.severity == Severity::Error;
    put_heading(diagnostic.position, is_error ? "error: " : "warning: ", is_error ? red : magenta);
    if (!diagnostic.path.empty()) output_.put(printable(diagnostic.path) + ": ");
    output_.put(fmt::format("{} [{}]\n", displayable(diagnostic.message), diagnostic.code.name));
    put_source_line(diagnostic.position);
    for (const Note& note : origins_.notes_for(diagnostic)) {
      put_heading(note.position, "note: ", cyan);
      output_.put(note.message + "\n");
    }
  }

  void flush() override { output_.flush(); }

 private:
  void put_heading(const Position& position, std::string_view label, std::string_view colour) {
    if (position.line != 0) {
      const std::string file = displayable(origins_.file(position.origin).name);
      put_in_colour(fmt::format("{}:{}:{}: ", file, position.line, position.column), bold);
    }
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
    output_.put(fmt::format("{} | {}{}\n", number, before, after));
    output_.put_spaces(number.size());
    output_.put(" | ");
    output_.put_spaces(count_characters(before));
    put_in_colour("^", green);
    output_.put('\n');
  }

  void put_in_colour(std::string_view text, std::string_view colour) {
    if (colour_ == Colour::Off) return output_.put(text);
    output_.put(fmt::format("\x1B[{}m{}\x1B[0m", colour, text));
  }

  const Origins& origins_;
  Output& output_;
  Colour colour_;
  SourceLines lines_;
};

}  // namespace

std::unique_ptr<DiagnosticSink> make_text_report(const Origins& origins, Output& output, Colour colour) {
  return std::make_unique<TextReport>(origins, output, colour);
}

}  // namespace yamlx
