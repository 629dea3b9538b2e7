#pragma once

#include <string>
#include <vector>

#include "validators/shex/match/matcher.hpp"

namespace yamlx::shex {

/// Nodes and constraints as findings show them: with the schema's prefixes, and cut short if they are long.
class Wording {
 public:
  Wording(const CompiledSchema& schema, const Scope& data);

  [[nodiscard]] std::string node(const RdfNode& term) const { return writer_.brief(term); }
  [[nodiscard]] std::string predicate(std::string_view iri) const { return writer_.predicate(iri); }
  [[nodiscard]] std::string expression(const Expression& expression) const;

  /// The declaration that it is in.
  [[nodiscard]] std::string owner(const Expression& expression) const;

  [[nodiscard]] std::string expectation(const NodeConstraint& constraint,
                                        const NodeCheck::Failure& failure) const;

  /// "at least 2 values of ex:p". With `is_repeated`, it also says which.
  [[nodiscard]] std::string count_of(const Part& constraint, bool is_repeated) const;
  [[nodiscard]] std::string conjuncts(const Component& component) const;

  /// "2 of ex:p, 1 of ex:q"
  [[nodiscard]] std::string contents(const Shape& shape, const Component& component, const Bag& bag) const;

 private:
  [[nodiscard]] std::string directed(const Constraint& constraint) const;

  ShexcWriter writer_;
};

}  // namespace yamlx::shex
