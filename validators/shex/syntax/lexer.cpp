#include "validators/shex/syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include "validators/text/characters.hpp"
#include "validators/values/xpath_pattern.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {
namespace {

using text::is_alphanumeric;
using text::is_one_of;

/// How much larger than its text a schema's tree is.
constexpr std::size_t growth = 16;

/// PN_CHARS_BASE
bool starts_name(char32_t character) {
  constexpr std::array<std::pair<char32_t, char32_t>, 14> ranges{{{'A', 'Z'},
                                                                  {'a', 'z'},
                                                                  {0xC0, 0xD6},
                                                                  {0xD8, 0xF6},
                                                                  {0xF8, 0x2FF},
                                                                  {0x370, 0x37D},
                                                                  {0x37F, 0x1FFF},
                                                                  {0x200C, 0x200D},
                                                                  {0x2070, 0x218F},
                                                                  {0x2C00, 0x2FEF},
                                                                  {0x3001, 0xD7FF},
                                                                  {0xF900, 0xFDCF},
                                                                  {0xFDF0, 0xFFFD},
                                                                  {0x10000, 0xEFFFF}}};
  return std::ranges::any_of(ranges, [character](const auto& range) {
    return range.first <= character && character <= range.second;
  });
}

bool starts_label(char32_t character) {
  return starts_name(character) || character == '_' || (character >= '0' && character <= '9');
}

/// PN_CHARS
bool continues_name(char32_t character) {
  return starts_label(character) || character == '-' || character == 0xB7 ||
         (character >= 0x300 && character <= 0x36F) || character == 0x203F || character == 0x2040;
}

}  // namespace

Lexer::Lexer(Context& context, ByteSource& source) : Lexer(text::SchemaText::read(context, source, growth)) {}

Lexer::Lexer(text::SchemaText text) : Cursor("", {}), text_(std::move(text.text)) {
  static_cast<Cursor&>(*this) = {text_, text.start};
}

const Token& Lexer::peek() {
  if (next_) return *next_;
  skip_gaps("#");
  Token token{.position = position()};
  const std::string_view start = rest();
  if (!rest().empty()) scan(token);
  token.written = start.substr(0, start.size() - rest().size());
  return next_.emplace(std::move(token));
}

Token Lexer::take() {
  peek();
  return *std::exchange(next_, std::nullopt);
}

std::optional<std::string> Lexer::take_code() {
  skip_gaps("#");
  if (at() != '{') return std::nullopt;
  advance(1);
  std::string code;
  while (!rest().starts_with("%}")) {
    if (rest().empty() || at() == '%')
      refuse(R"(expected "%}" to end the code; a "%" in it is written "\%")");
    if (take_numeric_escape(code)) continue;
    if (at() == '\\' && at(1) != '%' && at(1) != '\\')
      refuse(R"(in code, only "%" and "\" follow a backslash)");
    if (at() == '\\') advance(1);
    code += advance(1);
  }
  advance(2);
  return code;
}

bool Lexer::is_at_repeat_range() {
  if (peek().kind != Token::Kind::Mark || peek().text != "{") return false;
  const std::size_t next = rest().find_first_not_of(" \t+");
  return next != std::string_view::npos && is_digit(rest()[next]);
}

void Lexer::scan(Token& token) {
  if (at() == '<') return scan_iri(token);
  if (at() == '"' || at() == '\'') return scan_string(token);
  if (at() == '/' && at(1) != '/') return scan_regexp(token);
  if (scan_number(token) || scan_name(token)) return;
  token.text = take_language_tag();
  token.kind = token.text.empty() ? Token::Kind::Mark : Token::Kind::LanguageTag;
  if (token.kind == Token::Kind::LanguageTag) return;
  token.text = advance(
      rest().starts_with("^^") || rest().starts_with("//") ? 2 : size_of_characters(rest().substr(0, 4), 1));
}

void Lexer::scan_iri(Token& token) {
  token.kind = Token::Kind::Iri;
  for (advance(1); at() != '>';) {
    if (take_numeric_escape(token.text)) continue;
    if (needs_escape_in_iri(at())) {
      refuse(R"(expected ">" to end the IRI, found )" +
             (rest().empty() ? "the end" : in_quotes(rest().substr(0, 1))));
    }
    token.text += advance(1);
  }
  advance(1);
}

void Lexer::scan_string(Token& token) {
  constexpr std::string_view letters = "tbnrf\\\"'";
  constexpr std::string_view meanings = "\t\b\n\r\f\\\"'";
  token.kind = Token::Kind::String;
  const std::string_view quotes = advance(at(1) == at() && at(2) == at() ? 3 : 1);
  while (!rest().starts_with(quotes)) {
    if (rest().empty() || (quotes.size() == 1 && is_one_of(at(), "\r\n"))) {
      throw InputError(codes::syntax, token.position, "this string has no end");
    }
    if (take_numeric_escape(token.text)) continue;
    if (at() == '\\' && !is_one_of(at(1), letters)) refuse("this is no escape of a string");
    token.text += at() == '\\' ? meanings[letters.find(advance(2)[1])] : advance(1)[0];
  }
  advance(quotes.size());
  token.more = take_language_tag();
}

// The grammar lacks XPath's classes, such as "\d", but schemas use them, and other parsers take them.
void Lexer::scan_regexp(Token& token) {
  token.kind = Token::Kind::Regexp;
  for (advance(1); at() != '/';) {
    if (rest().empty() || is_one_of(at(), "\r\n"))
      throw InputError(codes::syntax, token.position, "this pattern has no end");
    if (take_numeric_escape(token.text)) continue;
    if (at() == '\\' && at(1) != '/' && !values::is_xpath_escape(at(1)))
      refuse("this is no escape of a pattern");
    if (rest().starts_with("\\/")) advance(1);
    token.text += advance(at() == '\\' ? 2 : 1);
  }
  advance(1);
  token.more = advance(std::min(rest().find_first_not_of("smixq"), rest().size()));
}

bool Lexer::scan_number(Token& token) {
  const std::size_t start = is_one_of(at(), "+-") ? 1 : 0;
  const std::size_t whole = after_digits(start);
  std::size_t end = whole;
  if (at(whole) == '.' &&
      (is_digit(at(whole + 1)) || (whole > start && after_exponent(whole + 1) > whole + 1))) {
    end = after_digits(whole + 1);
  }
  if (end == start) return false;
  token.kind = end > whole ? Token::Kind::Decimal : Token::Kind::Integer;
  if (after_exponent(end) > end) token.kind = Token::Kind::Double;
  token.text = advance(after_exponent(end));
  return true;
}

bool Lexer::scan_name(Token& token) {
  if (rest().starts_with("_:")) {
    token.kind = Token::Kind::BlankNode;
    token.text = advance(2 + size_of_name(2, true)).substr(2);
    if (token.text.empty()) refuse("expected the label of a blank node");
    return true;
  }
  std::size_t size = size_of_name(0, false);
  if (at(size) == ':') {
    token.kind = Token::Kind::PrefixedName;
    token.text = advance(size + 1).substr(0, size);
    scan_local_name(token);
    return true;
  }
  for (size = 0; is_letter(at(size));) ++size;
  token.kind = Token::Kind::Word;
  token.text = advance(size);
  return size > 0;
}

void Lexer::scan_local_name(Token& token) {
  for (bool is_first = true; !rest().empty(); is_first = false) {
    // Dots belong to the name only if more of it follows.
    const std::size_t dots = is_first ? 0 : std::min(rest().find_first_not_of('.'), rest().size());
    const Character next = first_character(rest().substr(dots));
    if (at(dots) == '\\' && is_one_of(at(dots + 1), "_~.-!$&'()*+,;=/?#@%")) {
      token.more += advance(dots);
      token.more += advance(2)[1];
    } else if (at(dots) == '%' && hex_value(at(dots + 1)) >= 0 && hex_value(at(dots + 2)) >= 0) {
      token.more += advance(dots + 3);
    } else if (next.code_point == ':' ||
               (is_first ? starts_label(next.code_point) : continues_name(next.code_point))) {
      token.more += advance(dots + next.size);
    } else {
      return;
    }
  }
}

/// Empty if none is next. "@ex:S" is a reference.
std::string Lexer::take_language_tag() {
  if (at() != '@' || !is_letter(at(1)) || at(1 + size_of_name(1, false)) == ':') return "";
  std::size_t end = 1;
  while (is_letter(at(end))) ++end;
  while (at(end) == '-' && is_alphanumeric(at(end + 1))) {
    for (++end; is_alphanumeric(at(end));) ++end;
  }
  return lower_case(advance(end).substr(1));
}

bool Lexer::take_numeric_escape(std::string& text) {
  if (at() != '\\' || (at(1) != 'u' && at(1) != 'U')) return false;
  const std::optional<Character> character = numeric_escape(rest());
  if (!character) refuse(R"(expected a character's number, as "\u" and 4 hexadecimal digits or "\U" and 8)");
  text += utf8_of(character->code_point);
  advance(character->size);
  return true;
}

/// Of the prefix or the blank node's label that starts so far ahead.
std::size_t Lexer::size_of_name(std::size_t from, bool is_label) const {
  std::size_t end = from;
  for (std::size_t next = from; next < rest().size();) {
    const Character character = first_character(rest().substr(next));
    const bool starts = is_label ? starts_label(character.code_point) : starts_name(character.code_point);
    if (next == from ? !starts : !continues_name(character.code_point) && character.code_point != '.') break;
    next += character.size;
    if (character.code_point != '.') end = next;
  }
  return end - from;
}

}  // namespace yamlx::shex
