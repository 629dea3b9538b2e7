// A shape's stratum is the greatest number of negated references on any path from it.
//
// Two NOTs between a constraint and a shape cancel out, so each expression is two vertices: as it is, and
// negated. Levels rise along the edges until they settle, which in a cycle through negation they never do.

#include <fmt/core.h>

#include <set>

#include "validators/shex/schema/passes.hpp"

namespace yamlx::shex {
namespace {

using Kind = Expression::Kind;

class Strata {
 public:
  explicit Strata(CompiledSchema& schema) : schema_(schema), vertices_(2 * schema.expressions.size()) {}

  void assign() {
    for (const Expression& expression : schema_.expressions) {
      expression.shape ? add_edges_of_shape(expression) : add_edges_of_operands(expression);
    }
    std::set<std::size_t> risen;
    for (std::size_t vertex = 0; vertex < vertices_.size(); ++vertex) risen.insert(vertex);
    while (!risen.empty()) {
      const std::size_t vertex = risen.extract(risen.begin()).value();
      for (const Edge& edge : vertices_[vertex].users) {
        if (raise(edge)) risen.insert(edge.user);
      }
    }
    for (Expression& expression : schema_.expressions) {
      if (expression.shape) expression.shape->stratum = vertices_[vertex_of(expression, false)].level;
    }
  }

 private:
  struct Edge {
    std::size_t user;
    std::size_t used;
    bool is_negative;
    const Constraint* constraint;  ///< if it is a shape's
  };

  struct Vertex {
    std::vector<Edge> users;
    std::uint32_t level = 0;
    const Edge* raised_by = nullptr;
  };

  static std::size_t vertex_of(const Expression& expression, bool is_negated) {
    return std::size_t{2} * expression.number + (is_negated ? 1 : 0);
  }

  void add(const Edge& edge) { vertices_[edge.used].users.push_back(edge); }

  void add_edges_of_operands(const Expression& expression) {
    for (const bool is_negated : {false, true}) {
      for (const Expression* const operand : expression.operands) {
        add({vertex_of(expression, is_negated),
             vertex_of(*operand, is_negated != (expression.kind == Kind::Not)), false, nullptr});
      }
    }
  }

  // Under EXTRA, a value that fails a constraint can make the shape hold.
  void add_edges_of_shape(const Expression& expression) {
    const Shape& shape = *expression.shape;
    add({vertex_of(expression, true), vertex_of(expression, false), true, nullptr});
    std::set<const Constraint*> negated;
    std::set<std::pair<const Expression*, bool>> seen;
    gather_negated(expression, false, seen, negated);
    for (const Constraint* const constraint : shape.constraints) {
      if (constraint->value == nullptr) continue;
      add({vertex_of(expression, false), vertex_of(*constraint->value, false), negated.contains(constraint),
           constraint});
    }
  }

  static void gather_negated(const Expression& expression, bool is_under_not,
                             std::set<std::pair<const Expression*, bool>>& seen,
                             std::set<const Constraint*>& negated) {
    if (!seen.emplace(&expression, is_under_not).second) return;
    if (expression.kind == Kind::Reference)
      return gather_negated(*expression.definition, is_under_not, seen, negated);
    const Shape* const shape = expression.shape.get();
    for (const Expression* const operand : shape != nullptr ? shape->extensions : expression.operands) {
      gather_negated(*operand, is_under_not || expression.kind == Kind::Not, seen, negated);
    }
    if (shape == nullptr) return;
    for (const Constraint* const constraint : shape->constraints) {
      if (is_under_not || shape->use_of(constraint->predicate)->is_extra) negated.insert(constraint);
    }
  }

  bool raise(const Edge& edge) {
    const std::uint32_t level = vertices_[edge.used].level + (edge.is_negative ? 1 : 0);
    Vertex& user = vertices_[edge.user];
    if (level <= user.level) return false;
    user.level = level;
    user.raised_by = &edge;
    if (level > schema_.limits.recursion_limit()) refuse(edge);
    return true;
  }

  [[noreturn]] void refuse(const Edge& last) const {
    const Edge* edge = &last;
    for (std::set<const Edge*> seen; edge != nullptr && seen.insert(edge).second;)
      edge = vertices_[edge->used].raised_by;
    if (edge == nullptr)
      schema_.limits.refuse_recursion(schema_.expressions[last.user / 2].position, "negated references");
    // The constraint to blame is the last one before a negative edge, or that edge's own.
    while (edge->constraint == nullptr) edge = vertices_[edge->used].raised_by;
    const Edge* blamed = edge;
    while (!edge->is_negative) {
      edge = vertices_[edge->used].raised_by;
      if (edge->constraint != nullptr) blamed = edge;
    }
    const TripleExpr& constraint = *blamed->constraint->source;
    throw InputError(
        codes::negated_recursion, constraint.position,
        fmt::format("this constraint on {} leads back to its own shape through {}, so the shape would depend "
                    "on its own failure",
                    schema_.writer.predicate(constraint.predicate), blamed->is_negative ? "EXTRA" : "NOT"));
  }

  CompiledSchema& schema_;
  std::vector<Vertex> vertices_;
};

}  // namespace

void stratify(CompiledSchema& schema) {
  Strata(schema).assign();
}

}  // namespace yamlx::shex
