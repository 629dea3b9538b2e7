// Shapes that lead to each other are one stratum. Those are found by Tarjan's algorithm, which completes the
// lower ones first.

#include <algorithm>

#include "validators/shacl/shapes/passes.hpp"

namespace yamlx::shacl {
namespace {

struct Use {
  std::uint32_t shape = 0;
  bool is_negated = false;  ///< a value that conforms to it may make the user fail
  const Constraint* constraint = nullptr;
};

std::vector<Use> uses_in(const Shape& shape) {
  std::vector<Use> uses;
  for (const Constraint& constraint : shape.constraints) {
    const Component component = constraint.component;
    const bool negates = component == Component::Not || component == Component::Xone ||
                         component == Component::QualifiedMaxCount;
    for (const Shape* const used : constraint.shapes) uses.push_back({used->number, negates, &constraint});
    for (const Shape* const sibling : constraint.siblings)
      uses.push_back({sibling->number, !negates, &constraint});
  }
  return uses;
}

bool asks_only_about_terms(const Shape& shape) {
  return !shape.path && std::ranges::all_of(shape.constraints, [](const Constraint& constraint) {
    return constraint.concern() == Concern::Term || constraint.component == Component::HasValue;
  });
}

class Strata {
 public:
  Strata(Shapes& shapes, const Limits& limits) : shapes_(shapes), limits_(limits) {
    for (const Shape& shape : shapes.all)
      vertices_.push_back({.uses = uses_in(shape), .is_asked_for = shape.is_target_of_objects});
    // The property shapes of a node shape are only parts of its verdict.
    for (const Shape& shape : shapes.all) {
      for (const Use& use : vertices_[shape.number].uses)
        vertices_[use.shape].is_asked_for |= shape.path || use.constraint->component != Component::Property;
    }
  }

  void assign() {
    for (const Shape& shape : shapes_.all) {
      if (vertices_[shape.number].order == 0) search_from(shape.number);
    }
  }

 private:
  struct Vertex {
    std::vector<Use> uses;
    std::size_t followed = 0;
    std::uint32_t order = 0;   ///< in which it was reached, from 1
    std::uint32_t lowest = 0;  ///< the order of the earliest unfinished vertex that it leads to
    std::size_t height = 0;    ///< in strata; 0 until its own is complete
    bool is_asked_for = false;
  };

  void search_from(std::uint32_t start) {
    for (reach(start); !trail_.empty();) {
      Vertex& vertex = vertices_[trail_.back()];
      if (vertex.followed == vertex.uses.size()) {
        if (vertex.lowest == vertex.order) complete_stratum(trail_.back());
        trail_.pop_back();
        continue;
      }
      const std::uint32_t used = vertex.uses[vertex.followed].shape;
      if (vertices_[used].order == 0) {
        reach(used);
        continue;
      }
      if (vertices_[used].height == 0) vertex.lowest = std::min(vertex.lowest, vertices_[used].lowest);
      ++vertex.followed;
    }
  }

  void reach(std::uint32_t shape) {
    vertices_[shape].order = vertices_[shape].lowest = ++reached_;
    trail_.push_back(shape);
    unfinished_.push_back(shape);
  }

  void complete_stratum(std::uint32_t first) {
    std::vector<std::uint32_t> members;
    do {
      members.push_back(unfinished_.back());
      unfinished_.pop_back();
    } while (members.back() != first);
    std::size_t height = 1;
    bool is_recursive = false;
    bool has_negation = false;
    for (const std::uint32_t member : members) {
      for (const Use& use : vertices_[member].uses) {
        const bool is_within = vertices_[use.shape].height == 0;
        is_recursive |= is_within;
        has_negation |= is_within && use.is_negated;
        height = std::max(height, vertices_[use.shape].height + 1);
        limits_.check_recursion(height, use.constraint->position, "shapes");
      }
    }
    for (const std::uint32_t member : members) {
      Shape& shape = shapes_.all[member];
      vertices_[member].height = height;
      shape.stratum = first;
      shape.is_recursive = is_recursive;
      if (vertices_[member].is_asked_for && !asks_only_about_terms(shape))
        shape.method = has_negation ? Method::OnTrail : Method::Remembered;
    }
  }

  Shapes& shapes_;
  const Limits& limits_;
  std::vector<Vertex> vertices_;
  std::vector<std::uint32_t> trail_;
  std::vector<std::uint32_t> unfinished_;
  std::uint32_t reached_ = 0;
};

void find_plain_properties(Shapes& shapes) {
  for (Shape& shape : shapes.all) {
    shape.is_plain = shape.path && shape.path->is_predicate() && shape.method == Method::Direct &&
                     std::ranges::count(shape.constraints, Concern::Values, &Constraint::concern) == 0;
  }
  for (Shape& shape : shapes.all) {
    for (const Constraint& constraint : shape.constraints) {
      if (shape.path || constraint.component != Component::Property || !constraint.shapes.front()->is_plain)
        continue;
      shape.plain_properties.push_back(
          {constraint.shapes.front()->path->only_step->predicate, constraint.shapes.front()});
    }
    std::ranges::stable_sort(shape.plain_properties, {}, &Shape::PlainProperty::predicate);
  }
}

bool reads_arcs_of_values(const Constraint& constraint) {
  return constraint.component == Component::Class || constraint.component == Component::Closed ||
         !std::ranges::all_of(constraint.shapes,
                              [](const Shape* used) { return asks_only_about_terms(*used); }) ||
         !constraint.siblings.empty();
}

void note_path(Shapes& shapes, const Shape& shape) {
  const bool is_compared = std::ranges::any_of(shape.constraints, is_property_pair, &Constraint::component);
  const bool is_predicate = shape.path->is_predicate();
  if (is_predicate) shapes.about(shape.path->only_step->predicate).with_path.push_back(&shape);
  for (const std::vector<Path::Transition>& state : shape.path->states) {
    for (const Path::Transition& transition : state) {
      if (!transition.step) continue;
      const auto [predicate, is_inverse] = *transition.step;
      graph::Interest::Predicate& wanted = shapes.interest.predicates[static_cast<std::size_t>(predicate)];
      wanted.is_read = true;
      wanted.is_followed |= !is_predicate || std::ranges::any_of(shape.constraints, reads_arcs_of_values);
      shapes.about(predicate).needs_each_object |= !is_predicate || is_compared;
      shapes.about(predicate).is_inverse |= is_inverse;
      shapes.interest.reads_incoming_arcs |= is_inverse;
    }
  }
}

// A nested node may be a target wherever it is, so the loaders leave nothing out.
void gather_interest(Shapes& shapes) {
  shapes.interest = {&shapes.terms, std::vector<graph::Interest::Predicate>(shapes.terms.size()), true, false,
                     shapes.sub_class_of};
  for (const Shape& shape : shapes.all) {
    if (shape.path) note_path(shapes, shape);
    for (const Constraint& constraint : shape.constraints) {
      if (constraint.component == Component::Class) shapes.about(constraint.term).is_class = true;
      if (is_property_pair(constraint.component)) shapes.about(constraint.term).needs_each_object = true;
    }
  }
  for (std::size_t term = 0; term < shapes.facts.size(); ++term) {
    TermFacts& facts = shapes.facts[term];
    facts.datatype = values::Datatype(shapes.terms.iri(static_cast<Term>(term)));
    facts.is_class |= !facts.of_instances.empty();
    graph::Interest::Predicate& wanted = shapes.interest.predicates[term];
    wanted.is_read |= !facts.of_subjects.empty() || !facts.of_objects.empty();
    wanted.is_followed |= !facts.of_objects.empty();
  }
}

}  // namespace

void plan_evaluation(Shapes& shapes, const Limits& limits) {
  Strata(shapes, limits).assign();
  find_plain_properties(shapes);
  gather_interest(shapes);
}

}  // namespace yamlx::shacl
