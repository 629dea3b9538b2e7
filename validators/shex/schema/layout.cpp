// A shape becomes a list of conjuncts, which are then grouped by the predicates that they share.
//
// Where all its ancestors are plain shapes, their conjuncts simply join its own, each ancestor once. Any
// other ancestor, such as one with AND, has to see its share of the arcs as a whole (match/extensions.cpp).

#include <numeric>
#include <set>

#include "validators/shex/schema/passes.hpp"

namespace yamlx::shex {
namespace {

using Kind = Expression::Kind;
using TripleKind = TripleExpr::Kind;

/// Adds the shapes that an extension is made of. False if it has anything but shapes and references.
bool gather_shapes(const Expression& expression, std::set<const Expression*>& seen,
                   std::vector<const Expression*>& shapes) {
  if (!seen.insert(&expression).second) return true;
  if (expression.kind == Kind::Reference) return gather_shapes(*expression.definition, seen, shapes);
  bool is_plain = expression.kind == Kind::Shape;
  for (const Expression* const operand : expression.operands)
    is_plain &= gather_shapes(*operand, seen, shapes);
  if (expression.kind == Kind::Shape) shapes.push_back(&expression);
  return is_plain;
}

template <typename Visit>
void for_each_constraint(const Part& part, const Visit& visit) {
  if (part.constraint != nullptr) visit(*part.constraint);
  for (const Part& operand : part.operands) for_each_constraint(operand, visit);
}

/// Conjuncts that share a predicate end up in one group.
std::vector<std::vector<Part>> grouped(std::vector<Part> conjuncts) {
  std::vector<std::size_t> leaders(conjuncts.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader_of = [&leaders](std::size_t index) {
    while (leaders[index] != index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  std::map<Term, std::size_t> first_users;
  for (std::size_t index = 0; index < conjuncts.size(); ++index) {
    for_each_constraint(conjuncts[index], [&](const Constraint& constraint) {
      const std::size_t earlier = leader_of(first_users.emplace(constraint.predicate, index).first->second);
      leaders[leader_of(index)] = earlier;
    });
  }
  std::vector<std::vector<Part>> groups(conjuncts.size());
  for (std::size_t index = 0; index < conjuncts.size(); ++index)
    groups[leader_of(index)].push_back(std::move(conjuncts[index]));
  std::erase_if(groups, [](const std::vector<Part>& group) { return group.empty(); });
  return groups;
}

void number(Part& part, Component& component, Shape& shape) {
  part.number = component.part_count++;
  part.first_slot = static_cast<Slot>(shape.constraints.size());
  if (part.constraint != nullptr) shape.constraints.push_back(part.constraint);
  component.has_group_actions |=
      part.constraint == nullptr && part.source != nullptr && !part.source->actions.empty();
  for (Part& operand : part.operands) number(operand, component, shape);
  part.end_slot = static_cast<Slot>(shape.constraints.size());
}

class Layout {
 public:
  Layout(CompiledSchema& schema, const TripleExpressions& triple_expressions)
      : schema_(schema), triple_expressions_(triple_expressions), room_(schema.limits.max_schema_size()) {}

  std::unique_ptr<Shape> shape_of(const Expression& expression) {
    auto shape = std::make_unique<Shape>();
    std::set<const Expression*> seen;
    std::vector<const Expression*> lineage;
    if (!gather_shapes(expression, seen, lineage)) {
      lineage = {&expression};
      shape->extensions = expression.operands;
    }
    for (const Expression* const member : lineage) {
      for (const SemAct& action : member->source->actions) shape->actions.push_back(&action);
    }
    for (std::vector<Part>& group : grouped(conjuncts_of(lineage))) {
      Component& component = shape->components.emplace_back(Component{{.operands = std::move(group)}});
      number(component.conjuncts, component, *shape);
    }
    if (!shape->extensions.empty()) add_inherited_slots(*shape);
    index_predicates(*shape, expression.source->extra);
    return shape;
  }

 private:
  std::vector<Part> conjuncts_of(const std::vector<const Expression*>& shapes) {
    std::vector<Part> conjuncts;
    for (const Expression* const shape : shapes) {
      if (shape->source->expression) add_conjuncts(part_of(*shape->source->expression), conjuncts);
    }
    return conjuncts;
  }

  static void add_conjuncts(Part part, std::vector<Part>& conjuncts) {
    if (part.kind != TripleKind::EachOf || part.cardinality != Interval{} || !part.source->actions.empty()) {
      return conjuncts.push_back(std::move(part));
    }
    for (Part& operand : part.operands) add_conjuncts(std::move(operand), conjuncts);
  }

  Part part_of(const TripleExpr& source) {
    if (room_ < sizeof(Part)) Limits::refuse_schema_size(source.position);
    room_ -= sizeof(Part);
    if (std::ranges::count(open_, &source) > 0) {
      throw InputError(codes::cyclic_label, source.position, "this triple expression includes itself");
    }
    open_.push_back(&source);
    schema_.limits.check_recursion(open_.size(), source.position, "triple expressions and their inclusions");
    Part part = source.kind == TripleKind::Reference
                    ? part_of(*triple_expressions_.by_label.at(source.label))
                    : Part{source.kind, source.cardinality.value_or(Interval{}), &source};
    if (source.kind == TripleKind::Constraint) part.constraint = triple_expressions_.constraints.at(&source);
    for (const TripleExpr& operand : source.operands) part.operands.push_back(part_of(operand));
    open_.pop_back();
    return part;
  }

  void add_inherited_slots(Shape& shape) {
    std::map<const Constraint*, std::vector<std::uint32_t>> sharers;
    const std::size_t own_slots = shape.constraints.size();
    for (std::uint32_t index = 0; index < shape.extensions.size(); ++index) {
      std::set<const Expression*> seen;
      std::vector<const Expression*> shapes;
      gather_shapes(*shape.extensions[index], seen, shapes);
      for_each_constraint({.operands = conjuncts_of(shapes)}, [&](const Constraint& constraint) {
        std::vector<std::uint32_t>& users = sharers[&constraint];
        if (users.empty()) shape.constraints.push_back(&constraint);
        if (users.empty() || users.back() != index) users.push_back(index);
      });
    }
    shape.sharers.resize(1);
    shape.sharers_of_slot.resize(own_slots);
    for (const Constraint* const constraint : std::span(shape.constraints).subspan(own_slots)) {
      const auto known = std::ranges::find(shape.sharers, sharers.at(constraint));
      shape.sharers_of_slot.push_back(static_cast<std::uint32_t>(known - shape.sharers.begin()));
      if (known == shape.sharers.end()) shape.sharers.push_back(sharers.at(constraint));
    }
  }

  void index_predicates(Shape& shape, const std::vector<std::string>& extra) const {
    std::map<Term, PredicateUse> uses;
    for (Slot slot = 0; slot < shape.constraints.size(); ++slot) {
      const Constraint& constraint = *shape.constraints[slot];
      PredicateUse& use =
          uses.try_emplace(constraint.predicate, PredicateUse{constraint.predicate}).first->second;
      (constraint.source->is_inverse ? use.inverse : use.forward).push_back(slot);
    }
    for (const std::string& predicate : extra) {
      if (const auto use = uses.find(schema_.terms.find(predicate)); use != uses.end())
        use->second.is_extra = true;
    }
    for (auto& use : uses) shape.uses.push_back(std::move(use.second));
  }

  CompiledSchema& schema_;
  const TripleExpressions& triple_expressions_;
  std::uint64_t room_;
  std::vector<const TripleExpr*> open_;
};

}  // namespace

void lay_out_shapes(CompiledSchema& schema, const TripleExpressions& triple_expressions) {
  Layout layout(schema, triple_expressions);
  for (Expression& expression : schema.expressions) {
    if (expression.kind == Kind::Shape) expression.shape = layout.shape_of(expression);
  }
}

}  // namespace yamlx::shex
