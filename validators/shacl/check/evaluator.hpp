#pragma once

#include <vector>

#include "validators/shacl/check/classes.hpp"
#include "validators/shacl/check/recursion.hpp"
#include "validators/shacl/check/term_tests.hpp"
#include "validators/shacl/check/value_nodes.hpp"

namespace yamlx::shacl {

/// One way in which a focus node fails one constraint.
struct Fault {
  const Constraint* constraint = nullptr;
  Reached value{};          ///< the value node at fault, or the first one too many; else none
  Reached other{};          ///< the other value of a pair, or the triple that a closed shape does not allow
  std::uint64_t found = 0;  ///< how many values count
};

/// The meaning of the constraint components.
class Evaluator final : Recursion::Rules {
 public:
  /// Returns whether it wants more.
  using TakeFault = FunctionRef<bool(const Fault&)>;

  Evaluator(const Shapes& shapes, Graph& graph, Context& context, std::uint64_t max_search);

  /// After the last triple.
  void complete_graph();

  bool conforms(const Focus& focus, const Shape& shape) {
    return shape.method == Method::Direct ? holds(focus, shape) : recursion_.conforms(focus, shape);
  }

  /// Whether one value node satisfies a constraint whose concern is `Term` or `Node`.
  bool accepts(const Focus& value, const Constraint& constraint) {
    return constraint.concern() == Concern::Term ? terms_.passes(value, constraint)
                                                 : accepts_node(value, constraint);
  }

  /// Whether a value node counts for sh:hasValue or for a qualified count.
  bool qualifies(const Focus& value, const Constraint& constraint);

  /// Gives the faults of the shape's own constraints. That of sh:property is just that a value does not
  /// conform. Returns false if it has been stopped.
  bool find_faults(const Reached& focus, const Position& position, const Shape& shape, TakeFault take);

  Classes& classes() { return classes_; }
  Recursion& recursion() { return recursion_; }

 private:
  /// What the faults of one focus node are sought in.
  struct Search {
    Handle<Node> focus;
    const Position& position;
    const ValueNodes& values;
    const TakeFault& take;
  };

  bool holds(const Focus& focus, const Shape& shape) override;
  bool have_plain_properties(const Focus& focus, const Shape& shape);
  bool accepts_node(const Focus& value, const Constraint& constraint);
  bool find_value_faults(const Search& search, const Reached& value, const Shape& shape);
  bool find_set_faults(const Search& search, const Constraint& constraint);
  bool find_unexpected(const Reached& value, const Constraint& closed, TakeFault take);
  bool check_count(const Search& search, const Constraint& constraint);
  bool check_unique_languages(const Search& search, const Constraint& constraint);
  bool check_overlap(const Search& search, const Constraint& constraint);
  bool check_order(const Search& search, const Constraint& constraint);
  [[nodiscard]] Position position_of(const Reached& value, const Position& otherwise) const;

  const Shapes& shapes_;
  Graph& graph_;
  std::uint64_t max_search_;
  Neighbours neighbours_;
  Classes classes_;
  Workspaces workspaces_;
  TermTests terms_;
  Recursion recursion_;
  std::vector<std::uint64_t> counts_;  ///< a stack, with those of each plain property of the open shapes
};

}  // namespace yamlx::shacl
