#include "validators/shex/syntax/term_parser.hpp"

#include <fmt/core.h>

#include <charconv>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {

std::string absolute(const std::string& base, const std::string& reference) {
  return has_scheme(reference) ? reference : resolve_iri(base, reference);
}

bool TermParser::is_at(std::string_view text) {
  const Token& token = lexer_.peek();
  return (token.kind == Token::Kind::Word || token.kind == Token::Kind::Mark) &&
         lower_case(token.text) == lower_case(text);
}

bool TermParser::accept(std::string_view text) {
  if (!is_at(text)) return false;
  lexer_.take();
  return true;
}

void TermParser::expect(std::string_view text) {
  if (!accept(text)) refuse(in_quotes(text));
}

void TermParser::refuse(std::string_view expected) {
  const Token& token = lexer_.peek();
  throw InputError(codes::syntax, token.position,
                   fmt::format("expected {}, found {}", expected,
                               token.kind == Token::Kind::End ? "the end" : in_quotes(token.written)));
}

bool TermParser::accept_base_or_prefix() {
  std::optional<std::string> name;
  if (accept("PREFIX")) {
    if (!is_at(Token::Kind::PrefixedName) || !lexer_.peek().more.empty()) refuse(R"(a prefix such as "ex:")");
    name = lexer_.take().text;
  } else if (!accept("BASE")) {
    return false;
  }
  if (!is_at(Token::Kind::Iri)) refuse("an IRI in angle brackets");
  const std::string text = iri();
  (name ? prefixes_[*name] : base_) = text;
  if (name) declared_.push_back({*name, text});
  return true;
}

bool TermParser::is_at_literal() {
  const Token& token = lexer_.peek();
  return token.kind == Token::Kind::String || token.kind == Token::Kind::Number ||
         (token.kind == Token::Kind::Word && (token.text == "true" || token.text == "false"));
}

std::string TermParser::iri(std::string_view expected) {
  if (!is_at_iri()) refuse(expected);
  const Token token = lexer_.take();
  if (token.kind == Token::Kind::Iri) return absolute(base_, token.text);
  if (const auto prefix = prefixes_.find(token.text); prefix != prefixes_.end())
    return prefix->second + token.more;
  if (const std::optional<std::string> other = find_other_ ? find_other_(token.text) : std::nullopt)
    return *other + token.more;
  SpellingGuess guess(token.text);
  for (const auto& known : prefixes_) guess.consider(known.first);
  throw InputError(codes::syntax, token.position,
                   fmt::format("the prefix {} is not declared{}", in_quotes(token.text), guess.hint()));
}

std::string TermParser::predicate() {
  if (is_at_iri() || !is_at_predicate()) return iri("a predicate");
  lexer_.take();
  return std::string(rdf_type);
}

std::string TermParser::label() {
  if (is_at(Token::Kind::BlankNode)) return "_:" + lexer_.take().text;
  const std::string written(lexer_.peek().written);
  std::string label = iri("a label, which is an IRI or a blank node");
  if (watch_labels_) watch_labels_(label, written);
  return label;
}

Value TermParser::literal() {
  if (!is_at_literal()) refuse("a literal");
  const Token token = lexer_.take();
  if (token.kind == Token::Kind::Number) return {NodeKind::Literal, token.text, token.more};
  if (token.kind == Token::Kind::Word) return {NodeKind::Literal, token.text, std::string(xsd_boolean)};
  Value value{NodeKind::Literal, token.text, "", token.more};
  if (value.language.empty() && accept("^^")) value.datatype = iri("a datatype");
  if (value.datatype == xsd_string) value.datatype.clear();
  return value;
}

std::uint64_t TermParser::count() {
  std::string_view digits = lexer_.peek().text;
  if (digits.starts_with('+')) digits.remove_prefix(1);
  std::int64_t number = 0;
  if (!is_at_integer() || std::from_chars(digits.begin(), digits.end(), number).ec != std::errc() ||
      number < 0) {
    refuse("a whole number from 0");
  }
  lexer_.take();
  return static_cast<std::uint64_t>(number);
}

}  // namespace yamlx::shex
