#include "validators/shex/match/node_check.hpp"

#include <algorithm>

#include "validators/values/bounds.hpp"
#include "validators/values/text_forms.hpp"
#include "validators/values/xpath_pattern.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::shex {
namespace {

using ValueKind = ValueSetValue::Kind;

values::BoundKind bound_kind_of(Facet bound) {
  switch (bound) {
    case Facet::MinInclusive: return values::BoundKind::MinInclusive;
    case Facet::MinExclusive: return values::BoundKind::MinExclusive;
    case Facet::MaxInclusive: return values::BoundKind::MaxInclusive;
    default: return values::BoundKind::MaxExclusive;
  }
}

bool has_stem(std::string_view text, std::string_view stem, ValueKind kind) {
  return kind == ValueKind::Language && !stem.empty() ? values::is_in_language_range(text, stem)
                                                      : text.starts_with(stem);
}

bool is_in_range(const RdfNode& node, const ValueSetValue& range) {
  const bool has_kind = range.kind == ValueKind::Language
                            ? !node.language.empty()
                            : node.kind == (range.kind == ValueKind::Iri ? NodeKind::Iri : NodeKind::Literal);
  if (!has_kind) return range.is_wildcard;
  const std::string_view text = range.kind == ValueKind::Language ? node.language : node.text;
  const auto is_named = [&](const std::string& name, bool is_stem) {
    return is_stem ? has_stem(text, name, range.kind) : text == name;
  };
  return (range.is_wildcard || is_named(range.value.text, range.is_stem)) &&
         std::ranges::none_of(range.exclusions, [&](const auto& exclusion) {
           return is_named(exclusion.text, exclusion.is_stem);
         });
}

}  // namespace

NodeCheck::NodeCheck(const NodeConstraint& constraint, const Position& position)
    : constraint_(constraint), datatype_(constraint.datatype) {
  for (const auto& [facet, number] : constraint.facets) {
    facets_.push_back(is_bound(facet) ? FacetLimit{facet, 0, values::Comparable::of_exact(number)}
                                      : FacetLimit{facet, std::stoull(number)});
  }
  if (constraint.pattern) pattern_ = values::xpath_pattern(*constraint.pattern, constraint.flags, position);
  if (!constraint.values) return;
  std::vector<std::string_view> texts;
  for (const ValueSetValue& value : *constraint.values) {
    if (value.is_stem || value.kind == ValueKind::Language) {
      ranges_.push_back(&value);
    } else {
      terms_.push_back(value.value.node());
      texts.emplace_back(value.value.text);
    }
  }
  texts_of_terms_ = values::Enumeration(texts);
}

std::optional<NodeCheck::Failure> NodeCheck::check(const RdfNode& node, const Position& position,
                                                   PatternMatcher& matcher) const {
  using Kind = Failure::Kind;
  if (!has_kind(node)) return Failure{Kind::NodeKind};
  if (!constraint_.datatype.empty()) {
    if (node.kind != NodeKind::Literal || values::datatype_of(node) != constraint_.datatype)
      return Failure{Kind::Datatype};
    if (!datatype_.is_well_formed(node.text)) return Failure{Kind::LexicalForm};
  }
  for (std::size_t index = 0; index < facets_.size(); ++index) {
    if (!is_within(facets_[index], node)) return Failure{Kind::Facet, index};
  }
  if (constraint_.values && !is_in_value_set(node)) return Failure{Kind::Values};
  return !pattern_ || matcher.finds(*pattern_, node.text, position) ? std::nullopt
                                                                    : std::optional(Failure{Kind::Pattern});
}

bool NodeCheck::has_kind(const RdfNode& node) const {
  if (!constraint_.kind) return true;
  switch (*constraint_.kind) {
    case NodeConstraint::Kind::Iri: return node.kind == NodeKind::Iri;
    case NodeConstraint::Kind::BNode: return node.kind == NodeKind::Blank;
    case NodeConstraint::Kind::Literal: return node.kind == NodeKind::Literal;
    default: return node.kind != NodeKind::Literal;
  }
}

bool NodeCheck::is_within(const FacetLimit& limit, const RdfNode& node) const {
  if (!is_numeric(limit.facet)) {
    const std::size_t length = count_characters(node.text);
    return (limit.facet == Facet::MaxLength || length >= limit.count) &&
           (limit.facet == Facet::MinLength || length <= limit.count);
  }
  const bool is_known = !constraint_.datatype.empty();
  const values::Datatype type = is_known ? datatype_ : values::Datatype(node.datatype);
  if (is_bound(limit.facet))
    return values::is_within(bound_kind_of(limit.facet),
                             compare(values::Comparable(node, type), limit.bound));
  if (!type.is_exact() || (!is_known && !type.is_well_formed(node.text))) return false;
  const values::Number number = *values::Number::parse(node.text);
  return (limit.facet == Facet::TotalDigits ? number.total_digits() : number.fraction_digits()) <=
         limit.count;
}

bool NodeCheck::is_in_value_set(const RdfNode& node) const {
  return texts_of_terms_.contains(node.text, [&](std::size_t index) { return terms_[index] == node; }) ||
         std::ranges::any_of(ranges_,
                             [&node](const ValueSetValue* range) { return is_in_range(node, *range); });
}

}  // namespace yamlx::shex
