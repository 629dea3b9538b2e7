#include "validators/shex/syntax/node_constraint_parser.hpp"

#include <algorithm>

#include "validators/values/datatype.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {
namespace {

using ValueKind = ValueSetValue::Kind;

enum class Facets : std::uint8_t { OfStrings, All };

std::optional<Facet> next_facet(TermParser& parser) {
  for (std::size_t index = 0; index < facet_names.size(); ++index) {
    if (parser.is_at(facet_names[index])) return static_cast<Facet>(index);
  }
  return std::nullopt;
}

std::string parse_bound(TermParser& parser) {
  if (!parser.is_at(Token::Kind::Number)) parser.refuse("a number");
  const std::string text = parser.lexer().take().text;
  std::string buffer;
  return std::string(canonical_text({.text = text, .type = plain_type(text, YamlVersion::V1_2)}, buffer));
}

void parse_facets(TermParser& parser, Facets allowed, NodeConstraint& constraint) {
  const auto refuse = [&parser](std::string_view reason) {
    throw InputError(codes::syntax, parser.position(),
                     in_quotes(parser.lexer().peek().written) + std::string(reason));
  };
  while (true) {
    const std::optional<Facet> facet = next_facet(parser);
    if (parser.is_at(Token::Kind::Regexp)) {
      if (constraint.pattern) refuse(" is a second pattern; join two constraints with AND");
      const Token token = parser.lexer().take();
      constraint.pattern = token.text;
      constraint.flags = token.more;
      continue;
    }
    if (!facet) return;
    if (std::ranges::count(constraint.facets, *facet, &std::pair<Facet, std::string>::first) > 0)
      refuse(" is given twice");
    const bool has_numbers =
        constraint.datatype.empty() || values::Datatype(constraint.datatype).is_numeric();
    if (is_numeric(*facet) && (allowed == Facets::OfStrings || !has_numbers))
      refuse(" applies only to numbers");
    parser.lexer().take();
    constraint.facets.emplace_back(*facet,
                                   is_bound(*facet) ? parse_bound(parser) : std::to_string(parser.count()));
  }
}

std::optional<ValueKind> next_value_kind(TermParser& parser) {
  if (parser.is_at_iri()) return ValueKind::Iri;
  if (parser.is_at_literal()) return ValueKind::Literal;
  return parser.is_at(Token::Kind::LanguageTag) ? std::optional(ValueKind::Language) : std::nullopt;
}

Value parse_value(TermParser& parser, ValueKind kind) {
  if (kind == ValueKind::Literal) return parser.literal();
  return {NodeKind::Iri, kind == ValueKind::Iri ? parser.iri() : parser.lexer().take().text};
}

void parse_exclusions(TermParser& parser, ValueSetValue& range) {
  constexpr std::array<std::string_view, 3> descriptions{"an IRI", "a literal", "a language tag"};
  while (parser.accept("-")) {
    const std::optional<ValueKind> kind = next_value_kind(parser);
    if (kind && range.is_wildcard && range.exclusions.empty()) range.kind = *kind;
    if (kind != range.kind)
      parser.refuse(std::string(descriptions.at(static_cast<std::size_t>(range.kind))) + " to exclude");
    std::string text = parse_value(parser, range.kind).text;
    range.exclusions.push_back({std::move(text), parser.accept("~")});
  }
}

ValueSetValue parse_value_set_value(TermParser& parser) {
  ValueSetValue result;
  if (parser.accept(".")) {
    result.is_stem = result.is_wildcard = true;
    if (!parser.is_at("-")) parser.refuse(R"("-" and a value to exclude)");
  } else if (parser.accept("@")) {
    parser.expect("~");
    result = {.kind = ValueKind::Language, .is_stem = true};
  } else if (const std::optional<ValueKind> kind = next_value_kind(parser)) {
    result = {*kind, parse_value(parser, *kind)};
    result.is_stem = parser.accept("~");
  } else {
    parser.refuse(R"(an IRI, a literal, a language tag or "]")");
  }
  if (result.is_stem) parse_exclusions(parser, result);
  return result;
}

}  // namespace

std::unique_ptr<NodeConstraint> parse_non_literal_constraint(TermParser& parser) {
  auto constraint = std::make_unique<NodeConstraint>();
  for (const auto kind :
       {NodeConstraint::Kind::Iri, NodeConstraint::Kind::BNode, NodeConstraint::Kind::NonLiteral}) {
    if (!constraint->kind && parser.accept(NodeConstraint::kind_names.at(static_cast<std::size_t>(kind))))
      constraint->kind = kind;
  }
  const std::optional<Facet> facet = next_facet(parser);
  if (!constraint->kind && !parser.is_at(Token::Kind::Regexp) && (!facet || is_numeric(*facet)))
    return nullptr;
  parse_facets(parser, constraint->kind ? Facets::OfStrings : Facets::All, *constraint);
  return constraint;
}

std::unique_ptr<NodeConstraint> parse_literal_constraint(TermParser& parser) {
  auto constraint = std::make_unique<NodeConstraint>();
  if (parser.accept("LITERAL")) {
    constraint->kind = NodeConstraint::Kind::Literal;
  } else if (parser.is_at_iri()) {
    constraint->datatype = parser.iri();
  } else if (parser.accept("[")) {
    constraint->values.emplace();
    while (!parser.accept("]")) constraint->values->push_back(parse_value_set_value(parser));
  } else if (!next_facet(parser)) {
    return nullptr;
  }
  parse_facets(parser, Facets::All, *constraint);
  return constraint;
}

}  // namespace yamlx::shex
