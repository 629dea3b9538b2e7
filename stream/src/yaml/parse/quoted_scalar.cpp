// Single-quoted and double-quoted scalars (YAML 1.2.2, sections 7.3.1 and 7.3.2).

#include <fmt/core.h>

#include <optional>

#include "yaml/parse/plain_scalar.hpp"
#include "yaml/parse/scalars.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::yaml {
namespace {

constexpr CharacterSet may_follow_scalar{" \t\n,:#]})"};

std::optional<char32_t> short_escape(char letter) {
  switch (letter) {
    case '0': return 0;
    case 'a': return '\a';
    case 'b': return '\b';
    case 't':
    case '\t': return '\t';
    case 'n': return '\n';
    case 'v': return '\v';
    case 'f': return '\f';
    case 'r': return '\r';
    case 'e': return 0x1B;
    case ' ':
    case '"':
    case '/':
    case '\\': return letter;
    case 'N': return 0x85;
    case '_': return 0xA0;
    case 'L': return 0x2028;
    case 'P': return 0x2029;
    default: return std::nullopt;
  }
}

std::optional<char32_t> read_hex(const char* at, std::size_t digits) {
  char32_t value = 0;
  for (std::size_t index = 0; index < digits; ++index) {
    const int digit = hex_value(at[index]);
    if (digit < 0) return std::nullopt;
    value = value << 4U | static_cast<char32_t>(digit);
  }
  return value;
}

/// Builds the value of a scalar that has escapes or several lines.
class QuotedScalar {
 public:
  QuotedScalar(Scanner& scanner, const Position& start)
      : scanner_(scanner), events_(scanner.events()), start_(start), quote_(scanner.peek()) {}

  void parse(Event& scalar) {
    const char* const source = scanner_.cursor();
    const char* const value = events_.text_end();
    scanner_.advance();
    while (take_run()) {
    }
    scanner_.advance();
    if (scanner_.line() != start_.line && !may_follow_scalar(scanner_.peek())) {
      Scanner::fail(
          start_,
          fmt::format("missing closing quote: this {} runs on to line {}, where text follows the next one",
                      quote_, scanner_.line()));
    }
    scalar.text = events_.text_since(value);
    scanner_.add_spelling(source);
  }

 private:
  /// Takes ordinary text and what interrupts it. False at the closing quote.
  bool take_run() {
    const char* const run = scanner_.cursor();
    const char* const stop = scanner_.find(&BlockMasks::quotes, run);
    events_.append_text(*stop == '\n' ? trim_end(run, stop) : std::string_view(run, stop));
    scanner_.move_to(stop);
    if (*stop == '\n') {
      append_fold(events_, next_line().breaks);
    } else if (*stop == '\\' && quote_ == '"') {
      take_escape();
    } else if (*stop == quote_ && (quote_ == '"' || stop[1] != '\'')) {
      return false;
    } else {
      events_.append_text(1, *stop);
      scanner_.advance(*stop == quote_ ? 2 : 1);
    }
    return true;
  }

  FoldedBreak next_line() {
    const FoldedBreak fold = look_past_breaks(scanner_, scanner_.cursor());
    scanner_.move_to_line(fold.line, fold.breaks);
    if (*fold.line == '\0' || Scanner::is_document_marker(fold.line)) {
      Scanner::fail(
          start_,
          fmt::format("missing closing quote: this {} is still open at the end of the document", quote_));
    }
    scanner_.move_to(fold.text);
    if (scanner_.options().strict && fold.indent <= scanner_.block_indent()) {
      scanner_.fail(
          fmt::format("bad indentation, or a missing closing quote: this line continues the scalar of "
                      "line {}, so it needs more leading spaces than the block around it",
                      start_.line));
    }
    return fold;
  }

  void take_escape() {
    const char letter = scanner_.peek(1);
    if (letter == '\n') {
      scanner_.advance();
      events_.append_text(next_line().breaks - 1, '\n');
    } else if (const std::optional<char32_t> code = short_escape(letter)) {
      events_.append_text(utf8_of(*code));
      scanner_.advance(2);
    } else if (letter == 'x' || letter == 'u' || letter == 'U') {
      events_.append_text(utf8_of(take_code_point(letter == 'x' ? 2 : (letter == 'u' ? 4 : 8))));
    } else {
      const std::string_view rest(scanner_.cursor() + 1, 4);
      scanner_.fail(fmt::format(R"(unknown escape "\{}"; write "\\" for a backslash, or use single quotes)",
                                printable(rest.substr(0, size_of_characters(rest, 1)))));
    }
  }

  char32_t take_code_point(std::size_t digits) {
    const char* const escape = scanner_.cursor();
    std::optional<char32_t> code = read_hex(escape + 2, digits);
    if (!code) scanner_.fail(fmt::format(R"(expected {} hexadecimal digits after "\{}")", digits, escape[1]));
    const char* end = escape + 2 + digits;
    if (end[0] == '\\' && end[1] == 'u') {  // JSON's surrogate pairs
      if (const std::optional<char32_t> pair = of_surrogates(*code, read_hex(end + 2, 4).value_or(0))) {
        code = pair;
        end += 6;
      }
    }
    if (!is_scalar_value(*code)) {
      scanner_.fail(
          fmt::format("the escape \"{}\" is not a Unicode character", std::string_view(escape, end)));
    }
    scanner_.move_to(end);
    return *code;
  }

  Scanner& scanner_;
  EventQueue& events_;
  Position start_;
  char quote_;
};

}  // namespace

void parse_quoted(Scanner& scanner) {
  scanner.check_characters();
  const char quote = scanner.peek();
  Event& scalar = scanner.emit(EventKind::Scalar, quote == '"' ? Style::DoubleQuoted : Style::SingleQuoted);
  const char* const begin = scanner.cursor() + 1;
  const char* stop = scanner.find(&BlockMasks::quotes, begin);
  while (*stop != quote && (*stop == '"' || *stop == '\'')) {
    stop = scanner.find(&BlockMasks::quotes, stop + 1);
  }
  if (*stop == quote && stop[1] != '\'') {
    scalar.text = {begin, stop};
    scanner.move_to(stop + 1);
  } else {
    QuotedScalar(scanner, scalar.position).parse(scalar);
  }
  scanner.allow_characters();
}

}  // namespace yamlx::yaml
