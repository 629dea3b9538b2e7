#include "validators/shex/syntax/lexer.hpp"

#include <algorithm>

#include "validators/text/characters.hpp"
#include "validators/values/xpath_pattern.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/rdf_terminals.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {
namespace {

using text::is_one_of;

/// How much larger than its text a schema's tree is.
constexpr std::size_t growth = 16;

/// Of a text that is read in parts, so many bytes are there when a token or a gap begins.
constexpr std::size_t lookahead = std::size_t{256} * 1024;

}  // namespace

Lexer::Lexer(Context& context, ByteSource& source) : Lexer(text::SchemaText::read(context, source, growth)) {}

Lexer::Lexer(text::SchemaText text) : Cursor("", {}), text_(std::move(text.text)) {
  static_cast<Cursor&>(*this) = {text_, text.start};
}

Lexer::Lexer(const KeptText& text) : Cursor("", text.start()), unread_(text.open()) {}

void Lexer::read_ahead() {
  if (!unread_ || rest().size() >= lookahead) return;
  std::size_t filled = rest().size();
  text_.erase(0, text_.size() - filled);
  text_.resize(2 * lookahead);
  while (unread_ && filled < text_.size()) {
    const std::size_t size = unread_->read(std::span(text_).subspan(filled));
    if (size == 0) unread_.reset();
    filled += size;
  }
  text_.resize(filled);
  static_cast<Cursor&>(*this) = {text_, position()};
}

const Token& Lexer::peek() {
  if (next_) return *next_;
  read_ahead();
  skip_gaps("#");
  Token token{.position = position()};
  const std::string_view start = rest();
  if (!rest().empty()) scan(token);
  token.written = start.substr(0, start.size() - rest().size());
  if (unread_ && rest().empty())
    throw InputError(codes::limit, token.position,
                     "a term and the comments before it take more than 256 KiB");
  if (!is_ascii(token.written)) check_utf8(token.written, token.position);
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
    if (terminals::needs_escape_in_iri(at())) {
      refuse(R"(expected ">" to end the IRI, found )" +
             (rest().empty() ? "the end" : in_quotes(rest().substr(0, 1))));
    }
    token.text += advance(1);
  }
  advance(1);
}

void Lexer::scan_string(Token& token) {
  token.kind = Token::Kind::String;
  const std::string_view quotes = advance(at(1) == at() && at(2) == at() ? 3 : 1);
  while (!rest().starts_with(quotes)) {
    if (rest().empty() || (quotes.size() == 1 && is_one_of(at(), "\r\n"))) {
      throw InputError(codes::syntax, token.position, "this string has no end");
    }
    if (at() != '\\') {
      token.text += advance(1);
      continue;
    }
    const std::optional<Character> character = terminals::string_escape(rest());
    if (!character) refuse(std::string(terminals::complaint_about_escape(rest())));
    token.text += utf8_of(character->code_point);
    advance(character->size);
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
  const terminals::Numeral numeral = terminals::numeral(rest());
  token.kind = Token::Kind::Number;
  token.text = advance(numeral.size);
  token.more = numeral.datatype;
  return numeral.size > 0;
}

bool Lexer::scan_name(Token& token) {
  if (rest().starts_with("_:")) {
    token.kind = Token::Kind::BlankNode;
    token.text = advance(2 + terminals::size_of_label(rest().substr(2))).substr(2);
    if (token.text.empty()) refuse("expected the label of a blank node");
    return true;
  }
  std::size_t size = terminals::size_of_prefix(rest());
  if (at(size) == ':') {
    token.kind = Token::Kind::PrefixedName;
    token.text = advance(size + 1).substr(0, size);
    advance(terminals::append_local_name(rest(), token.more));
    return true;
  }
  for (size = 0; is_letter(at(size));) ++size;
  token.kind = Token::Kind::Word;
  token.text = advance(size);
  return size > 0;
}

/// Empty if none is next. "@ex:S" is a reference.
std::string Lexer::take_language_tag() {
  if (at() != '@' || !is_letter(at(1)) || at(1 + terminals::size_of_prefix(rest().substr(1))) == ':')
    return "";
  advance(1);
  return lower_case(advance(terminals::size_of_language_tag(rest())));
}

bool Lexer::take_numeric_escape(std::string& text) {
  if (at() != '\\' || (at(1) != 'u' && at(1) != 'U')) return false;
  const std::optional<Character> character = numeric_escape(rest());
  if (!character) refuse(std::string(terminals::complaint_about_escape(rest())));
  text += utf8_of(character->code_point);
  advance(character->size);
  return true;
}

}  // namespace yamlx::shex
