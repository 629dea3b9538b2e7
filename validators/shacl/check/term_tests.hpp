#pragma once

#include <string>

#include "validators/graph/verdicts.hpp"
#include "validators/shacl/check/neighbours.hpp"
#include "validators/values/bounds.hpp"

namespace yamlx::shacl {

using graph::Focus;

/// The constraints that look at nothing but a node's term.
class TermTests {
 public:
  TermTests(const Shapes& shapes, const Graph& graph, const Limits& limits)
      : shapes_(shapes), graph_(graph), patterns_(limits) {}

  /// Throws `InputError` if a pattern takes too long.
  bool passes(const Focus& value, const Constraint& constraint);

  bool is_term(Handle<Node> node, const RdfNode& term) { return graph_.term_of(node, scratch_) == term; }
  std::partial_ordering compare(Handle<Node> left, Handle<Node> right);

 private:
  [[nodiscard]] values::Datatype datatype_of(Handle<Node> node, const RdfNode& term) const;
  [[nodiscard]] bool is_within(values::BoundKind kind, Handle<Node> node, const RdfNode& term,
                               const Constraint& bound) const;

  const Shapes& shapes_;
  const Graph& graph_;
  PatternMatcher patterns_;
  std::string scratch_;
  std::string other_scratch_;
};

}  // namespace yamlx::shacl
