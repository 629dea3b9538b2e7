#include "validators/shex/check/wording.hpp"

#include <fmt/format.h>

#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {

Wording::Wording(const CompiledSchema& schema, const Scope& data)
    : writer_({schema.writer.prefixes(), data}, &schema.written_labels) {}

std::string Wording::expression(const Expression& expression) const {
  return expression.source != nullptr ? abridged(writer_.expression(*expression.source))
                                      : "@" + owner(expression);
}

std::string Wording::owner(const Expression& expression) const {
  return expression.label.empty() ? "START" : writer_.label(expression.label);
}

std::string Wording::expectation(const NodeConstraint& constraint, const NodeCheck::Failure& failure) const {
  using Cause = NodeCheck::Failure::Kind;
  constexpr std::array<std::string_view, 4> kinds{"an IRI", "a blank node", "an IRI or a blank node",
                                                  "a literal"};
  constexpr std::array<std::string_view, 9> facets{"a length of {}",
                                                   "a length of at least {}",
                                                   "a length of at most {}",
                                                   "at least {}",
                                                   "more than {}",
                                                   "at most {}",
                                                   "less than {}",
                                                   "a decimal of at most {} digits",
                                                   "a decimal of at most {} fraction digits"};
  switch (failure.kind) {
    case Cause::NodeKind: return std::string(kinds.at(static_cast<std::size_t>(*constraint.kind)));
    case Cause::Datatype: return writer_.iri(constraint.datatype);
    case Cause::LexicalForm: return "a well-formed " + writer_.iri(constraint.datatype);
    case Cause::Pattern: return "a match of " + abridged(ShexcWriter::pattern(constraint));
    case Cause::Values: return "one of " + abridged(writer_.value_set(*constraint.values));
    case Cause::Facet: break;
  }
  const auto& [facet, number] = constraint.facets[failure.facet];
  return fmt::format(fmt::runtime(facets.at(static_cast<std::size_t>(facet))), number);
}

std::string Wording::count_of(const Part& constraint, bool is_repeated) const {
  const auto [min, max] = constraint.cardinality;
  std::string count = fmt::format("{} to {}", min, max);
  if (min == 0) count = fmt::format("at most {}", max);
  if (max == Interval::unbounded) count = fmt::format("at least {}", min);
  if (min == max) count = std::to_string(min);
  const Expression* const value = constraint.constraint->value;
  return fmt::format("{} value{} of {}{}", count, (max == Interval::unbounded ? min : max) == 1 ? "" : "s",
                     directed(*constraint.constraint),
                     is_repeated && value != nullptr ? " matching " + expression(*value) : "");
}

std::string Wording::conjuncts(const Component& component) const {
  std::vector<std::string> parts;
  for (const Part& part : component.conjuncts.operands) parts.push_back(writer_.expression(*part.source));
  return abridged(fmt::format("{}", fmt::join(parts, " ; ")));
}

std::string Wording::contents(const Shape& shape, const Component& component, const Bag& bag) const {
  const Part& root = component.conjuncts;
  std::map<std::string, std::uint64_t> counts;
  const auto add = [&](Slot slot, std::uint64_t count) {
    if (count > 0 && slot >= root.first_slot && slot < root.end_slot)
      counts[directed(*shape.constraints[slot])] += count;
  };
  for (Slot slot = root.first_slot; slot < root.end_slot; ++slot) add(slot, bag.counts[slot]);
  for (const auto& [arcs, count] : bag.classes) add(arcs.slots.front(), count);
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) parts.push_back(fmt::format("{} of {}", count, name));
  return parts.empty() ? "none of them" : abridged(fmt::format("{}", fmt::join(parts, ", ")));
}

std::string Wording::directed(const Constraint& constraint) const {
  return (constraint.source->is_inverse ? "^" : "") + predicate(constraint.source->predicate);
}

}  // namespace yamlx::shex
