#include "validators/shacl/check/term_tests.hpp"

#include <algorithm>
#include <utility>

#include "validators/values/text_forms.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::shacl {
namespace {

/// As SPARQL's langMatches.
bool has_language_in(const RdfNode& term, const std::vector<RdfNode>& ranges) {
  return !term.language.empty() && std::ranges::any_of(ranges, [&term](const RdfNode& range) {
    return range.text == "*" || values::is_in_language_range(term.language, lower_case(range.text));
  });
}

}  // namespace

bool TermTests::passes(const Focus& value, const Constraint& constraint) {
  using values::BoundKind;
  // The commonest constraint needs no text.
  if (constraint.component == Component::Datatype && constraint.term == Term::XsdString) {
    const Node node = graph_.get(value.node);
    return node.kind == NodeKind::Literal && node.datatype == Term::Unlisted && node.suffix_size == 0;
  }
  const RdfNode term = graph_.term_of(value.node, scratch_);
  const bool has_text = term.kind != NodeKind::Blank;
  switch (constraint.component) {
    case Component::NodeKind: return constraint.node_kinds.at(static_cast<std::size_t>(term.kind));
    case Component::Datatype:
      return term.kind == NodeKind::Literal && term.datatype != rdf_lang_string &&
             (graph_.get(value.node).datatype == constraint.term ||
              values::datatype_of(term) == constraint.parameter.text) &&
             shapes_.about(constraint.term).datatype.is_well_formed(term.text);
    case Component::MinExclusive: return is_within(BoundKind::MinExclusive, value.node, term, constraint);
    case Component::MinInclusive: return is_within(BoundKind::MinInclusive, value.node, term, constraint);
    case Component::MaxExclusive: return is_within(BoundKind::MaxExclusive, value.node, term, constraint);
    case Component::MaxInclusive: return is_within(BoundKind::MaxInclusive, value.node, term, constraint);
    case Component::MinLength:
      return has_text && std::cmp_greater_equal(count_characters(term.text), constraint.count);
    case Component::MaxLength:
      return has_text && std::cmp_less_equal(count_characters(term.text), constraint.count);
    case Component::LanguageIn: return has_language_in(term, constraint.members);
    case Component::In:
      // The shapes and the data share no blank node.
      return has_text && constraint.texts_of_members.contains(
                             term.text, [&](std::size_t index) { return constraint.members[index] == term; });
    default: return has_text && patterns_.finds(constraint.pattern.value(), term.text, value.position);
  }
}

std::partial_ordering TermTests::compare(Handle<Node> left, Handle<Node> right) {
  const RdfNode first = graph_.term_of(left, scratch_);
  const RdfNode second = graph_.term_of(right, other_scratch_);
  return values::compare({first, datatype_of(left, first)}, {second, datatype_of(right, second)});
}

values::Datatype TermTests::datatype_of(Handle<Node> node, const RdfNode& term) const {
  const Term listed = graph_.get(node).datatype;
  return listed != Term::Unlisted ? shapes_.about(listed).datatype : values::Datatype(term.datatype);
}

bool TermTests::is_within(values::BoundKind kind, Handle<Node> node, const RdfNode& term,
                          const Constraint& bound) const {
  return values::is_within(kind, values::compare({term, datatype_of(node, term)}, bound.bound));
}

}  // namespace yamlx::shacl
