#include "validators/yammm/syntax/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "validators/text/characters.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

using text::is_one_of;

bool is_in_word(char byte) {
  return text::is_alphanumeric(byte) || byte == '_' || static_cast<unsigned char>(byte) >= 0x80;
}

}  // namespace

bool is_name(std::string_view text, Initial initial) {
  if (text.empty() || !is_letter(text[0]) ||
      (initial != Initial::Any && (text[0] >= 'a') != (initial == Initial::Lower)))
    return false;
  return std::ranges::all_of(text, [](char byte) { return text::is_alphanumeric(byte) || byte == '_'; });
}

// Without the indentation, and without the stars that may start its lines.
std::string Scanner::documentation() const {
  std::string result;
  for (text::Cursor lines(comment_, {}); !lines.rest().empty(); lines.advance(1)) {
    std::string_view line = text::trimmed(lines.advance(lines.rest().find('\n')));
    if (line == "*" || line.starts_with("* ")) line = text::trimmed(line.substr(1));
    result.append(line).push_back('\n');
  }
  return std::string(text::trimmed(result));
}

std::string_view Scanner::peek() const {
  const std::string_view rest = in_.rest();
  for (const std::string_view mark : {"-->", "*->", "->", "<=", ">=", "==", "!=", "=~", "!~", "&&", "||"}) {
    if (rest.starts_with(mark)) return mark;
  }
  std::size_t size = in_.at() == '$' ? 1 : 0;
  while (is_in_word(in_.at(size))) ++size;
  return rest.substr(0, std::max<std::size_t>(size, 1));
}

std::string_view Scanner::peek_second() const {
  Scanner ahead = *this;
  ahead.take();
  return ahead.peek();
}

std::string_view Scanner::take() {
  const std::string_view token = in_.advance(peek().size());
  skip_gaps();
  return token;
}

bool Scanner::accept(std::string_view token) {
  if (peek() != token) return false;
  take();
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!accept(token)) refuse(in_quotes(token));
}

bool Scanner::is_at_number() const {
  return is_digit(in_.at(in_.at() == '-' ? 1 : 0));
}

Name Scanner::take_name(Initial initial, std::string_view what) {
  if (!is_name(peek(), initial)) {
    const std::string_view letter = initial == Initial::Upper ? "a capital" : "a small";
    refuse(is_in_word(in_.at())
               ? fmt::format("{}, which is {} letter and then ASCII letters, digits or \"_\"", what,
                             initial == Initial::Any ? "a" : letter)
               : std::string(what));
  }
  const Position start = position();
  return {std::string(take()), start};
}

Name Scanner::take_string(std::string_view what) {
  if (!is_at_string()) refuse(what);
  Name string{"", position()};
  const char quote = in_.advance(1).front();
  while (in_.at() != quote) {
    if (in_.rest().empty() || in_.at() == '\n')
      throw InputError(codes::syntax, string.position, "this string has no end");
    in_.at() == '\\' ? take_escape(string.text) : string.text.push_back(in_.advance(1).front());
  }
  in_.advance(1);
  skip_gaps();
  return string;
}

// One that strings do not have stays as it is, so that a pattern can have "\d".
void Scanner::take_escape(std::string& text) {
  constexpr std::string_view letters = "nrtf\\\"'";
  constexpr std::string_view meanings = "\n\r\t\f\\\"'";
  if (const std::optional<Character> character = numeric_escape(in_.rest())) {
    text += utf8_of(character->code_point);
    in_.advance(character->size);
  } else if (in_.at(1) == 'x' && hex_value(in_.at(2)) >= 0 && hex_value(in_.at(3)) >= 0) {
    text += utf8_of(static_cast<char32_t>(16 * hex_value(in_.at(2)) + hex_value(in_.at(3))));
    in_.advance(4);
  } else {
    text +=
        is_one_of(in_.at(1), letters) ? meanings[letters.find(in_.advance(2)[1])] : in_.advance(1).front();
  }
}

Name Scanner::take_regular_expression() {
  Name expression{"", position()};
  in_.advance(1);
  for (bool is_in_class = false; in_.at() != '/' || is_in_class;) {
    if (is_one_of(in_.at(), "[]")) is_in_class = in_.at() == '[';
    if (in_.rest().empty() || in_.at() == '\n')
      throw InputError(codes::syntax, expression.position, "this regular expression has no end");
    expression.text += in_.advance(in_.at() == '\\' ? 2 : 1);
  }
  in_.advance(1);
  skip_gaps();
  return expression;
}

Name Scanner::take_number() {
  std::size_t end = in_.after_digits(1);
  if (in_.at(end) == '.' && is_digit(in_.at(end + 1))) end = in_.after_digits(end + 1);
  end = in_.after_exponent(end);
  if (is_in_word(in_.at(end))) refuse("a number");
  const Position start = position();
  Name number{std::string(in_.advance(end)), start};
  skip_gaps();
  return number;
}

void Scanner::refuse(std::string_view expected) const {
  in_.refuse(
      fmt::format("expected {}, found {}", expected, in_.rest().empty() ? "the end" : in_quotes(peek())));
}

void Scanner::skip_gaps() {
  last_end_ = in_.rest().data();
  comment_ = in_.skip_gaps("//");
}

}  // namespace yamlx::yammm
