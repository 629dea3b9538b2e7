#include "validators/shacl/check/evaluator.hpp"

#include <algorithm>
#include <utility>

namespace yamlx::shacl {
namespace {

bool is_about_each_value(const Constraint& constraint) {
  return constraint.concern() == Concern::Term || constraint.concern() == Concern::Node;
}

bool is_upper_bound(const Constraint& constraint) {
  return constraint.component == Component::MaxCount || constraint.component == Component::QualifiedMaxCount;
}

bool allows_count(const Constraint& constraint, std::uint64_t count) {
  if (constraint.component == Component::HasValue) return count > 0;
  return is_upper_bound(constraint) ? std::cmp_less_equal(count, constraint.count)
                                    : std::cmp_greater_equal(count, constraint.count);
}

constexpr auto stop = [](const Fault& /*fault*/) { return false; };

}  // namespace

Evaluator::Evaluator(const Shapes& shapes, Graph& graph, Context& context, std::uint64_t max_search)
    : shapes_(shapes),
      graph_(graph),
      max_search_(max_search),
      neighbours_(graph, context.budget()),
      classes_(shapes, graph, neighbours_, context.budget()),
      workspaces_(graph, context.budget()),
      terms_(shapes, graph, context.limits()),
      recursion_(shapes, graph, *this, context, max_search) {}

void Evaluator::complete_graph() {
  const bool has_subclasses = graph_.has_far_reaching_arcs();
  if (has_subclasses || shapes_.interest.reads_incoming_arcs) {
    graph_.add_incoming_arcs([this](Term predicate) {
      return predicate == shapes_.sub_class_of || shapes_.about(predicate).is_inverse;
    });
  }
  neighbours_.note_complete_graph();
  if (has_subclasses) classes_.follow_subclasses();
}

bool Evaluator::holds(const Focus& focus, const Shape& shape) {
  if (shape.plain_properties.empty()) return find_faults({focus.node}, focus.position, shape, stop);
  const auto is_met = [&](const Constraint& constraint) {
    if (constraint.component == Component::Property && constraint.shapes.front()->is_plain) return true;
    if (is_about_each_value(constraint)) return accepts(focus, constraint);
    const ValueNodes values({focus.node}, shape, neighbours_, workspaces_);
    return find_set_faults({focus.node, focus.position, values, stop}, constraint);
  };
  return have_plain_properties(focus, shape) && std::ranges::all_of(shape.constraints, is_met);
}

// Most shapes are lists of these, and so one pass over the arcs serves them all.
bool Evaluator::have_plain_properties(const Focus& focus, const Shape& shape) {
  const std::vector<Shape::PlainProperty>& properties = shape.plain_properties;
  const std::size_t first = counts_.size();
  counts_.resize(first + properties.size());
  bool do_hold = true;
  graph_.for_each_arc(graph_.distinct_arcs(focus.node), [&](Handle<Arc> /*handle*/, const Arc& arc) {
    if (arc.direction == Direction::In) return true;
    auto property = std::ranges::lower_bound(properties, arc.predicate, {}, &Shape::PlainProperty::predicate);
    for (; do_hold && property != properties.end() && property->predicate == arc.predicate; ++property) {
      counts_[first + static_cast<std::size_t>(property - properties.begin())] += arc.count;
      for (const Constraint& constraint : property->shape->constraints)
        do_hold = do_hold &&
                  (constraint.concern() == Concern::Count || accepts({arc.other, arc.position}, constraint));
    }
    return do_hold;
  });
  for (std::size_t index = 0; do_hold && index < properties.size(); ++index) {
    for (const Constraint& constraint : properties[index].shape->constraints)
      do_hold &= constraint.concern() != Concern::Count || allows_count(constraint, counts_[first + index]);
  }
  counts_.resize(first);
  return do_hold;
}

bool Evaluator::accepts_node(const Focus& value, const Constraint& constraint) {
  const auto fits = [&](const Shape* shape) { return conforms(value, *shape); };
  switch (constraint.component) {
    case Component::Class: return classes_.is_instance(value.node, constraint.term);
    case Component::Closed: return find_unexpected({value.node}, constraint, stop);
    case Component::Not: return !fits(constraint.shapes.front());
    case Component::Or: return std::ranges::any_of(constraint.shapes, fits);
    case Component::Xone: return std::ranges::count_if(constraint.shapes, fits) == 1;
    default: return std::ranges::all_of(constraint.shapes, fits);
  }
}

bool Evaluator::qualifies(const Focus& value, const Constraint& constraint) {
  if (constraint.component == Component::HasValue)
    return constraint.parameter.kind != NodeKind::Blank && terms_.is_term(value.node, constraint.parameter);
  const auto fits = [&](const Shape* shape) { return conforms(value, *shape); };
  return std::ranges::all_of(constraint.shapes, fits) && std::ranges::none_of(constraint.siblings, fits);
}

bool Evaluator::find_faults(const Reached& focus, const Position& position, const Shape& shape,
                            TakeFault take) {
  if (shape.constraints.empty()) return true;
  const ValueNodes values(focus, shape, neighbours_, workspaces_);
  const Search search{focus.node, position, values, take};
  const auto of_sets = std::ranges::find_if_not(shape.constraints, is_about_each_value);
  return (of_sets == shape.constraints.begin() ||
          values.for_each([&](const Reached& value) { return find_value_faults(search, value, shape); })) &&
         std::all_of(of_sets, shape.constraints.end(),
                     [&](const Constraint& constraint) { return find_set_faults(search, constraint); });
}

bool Evaluator::find_value_faults(const Search& search, const Reached& value, const Shape& shape) {
  const Position position = position_of(value, search.position);
  return std::ranges::all_of(shape.constraints, [&](const Constraint& constraint) {
    if (constraint.component == Component::Closed) return find_unexpected(value, constraint, search.take);
    return !is_about_each_value(constraint) || accepts({value.node, position}, constraint) ||
           search.take({&constraint, value});
  });
}

bool Evaluator::find_set_faults(const Search& search, const Constraint& constraint) {
  switch (constraint.component) {
    case Component::UniqueLang: return check_unique_languages(search, constraint);
    case Component::Equals:
    case Component::Disjoint: return check_overlap(search, constraint);
    case Component::LessThan:
    case Component::LessThanOrEquals: return check_order(search, constraint);
    default: return check_count(search, constraint);
  }
}

// The graph leaves it to its judge to find the repeats among the triples whose predicate no shape names.
bool Evaluator::find_unexpected(const Reached& value, const Constraint& closed, TakeFault take) {
  std::optional<Workspaces::Lease> work;
  bool goes_on = true;
  graph_.for_each_arc(graph_.distinct_arcs(value.node), [&](Handle<Arc> handle, const Arc& arc) {
    if (arc.direction == Direction::In || std::ranges::binary_search(closed.allowed, arc.predicate))
      return true;
    if (!work) work.emplace(workspaces_);
    if ((*work)->terms.insert(arc.other, std::hash<std::string>()(graph_.predicate_of(handle))))
      goes_on = take({&closed, value, {arc.other, handle, arc.count}});
    return goes_on;
  });
  return goes_on;
}

bool Evaluator::check_count(const Search& search, const Constraint& constraint) {
  Fault fault{&constraint};
  search.values.for_each([&](const Reached& value) {
    if (constraint.concern() != Concern::Count &&
        !qualifies({value.node, position_of(value, search.position)}, constraint))
      return true;
    fault.found += value.count;
    if (!is_upper_bound(constraint)) return !allows_count(constraint, fault.found);
    if (!exists(fault.value.node) && !allows_count(constraint, fault.found)) fault.value = value;
    return true;
  });
  return allows_count(constraint, fault.found) || search.take(fault);
}

bool Evaluator::check_unique_languages(const Search& search, const Constraint& constraint) {
  const Workspaces::Lease work(workspaces_);
  std::string scratch;
  return search.values.for_each([&](const Reached& value) {
    const std::string_view language = graph_.term_of(value.node, scratch).language;
    if (language.empty()) return true;
    const std::uint64_t count = work->languages.find(language).value_or(0) + 1;
    work->languages.set(language, count);
    return count != 2 || search.take({&constraint, value});
  });
}

bool Evaluator::check_overlap(const Search& search, const Constraint& constraint) {
  constexpr std::size_t own = 0;
  constexpr std::size_t others = 1;
  const bool must_be_equal = constraint.component == Component::Equals;
  const Workspaces::Lease work(workspaces_);
  neighbours_.for_each(search.focus, {constraint.term},
                       [&](const Reached& other) { return work->terms.insert(other.node, others); });
  const auto check_own = [&](const Reached& value) {
    work->terms.insert(value.node, own);
    return work->terms.contains(value.node, others) == must_be_equal || search.take({&constraint, value});
  };
  const auto check_other = [&](const Reached& other) {
    return work->terms.contains(other.node, own) || search.take({&constraint, other, other});
  };
  return search.values.for_each(check_own) &&
         (!must_be_equal || neighbours_.for_each(search.focus, {constraint.term}, check_other));
}

bool Evaluator::check_order(const Search& search, const Constraint& constraint) {
  const auto kind = constraint.component == Component::LessThan ? values::BoundKind::MaxExclusive
                                                                : values::BoundKind::MaxInclusive;
  std::uint64_t steps = 0;
  return search.values.for_each([&](const Reached& value) {
    return neighbours_.for_each(search.focus, {constraint.term}, [&](const Reached& other) {
      if (++steps > max_search_)
        refuse_long_search(search.position, "comparing each of its values with each other");
      return values::is_within(kind, terms_.compare(value.node, other.node)) ||
             search.take({&constraint, value, other});
    });
  });
}

Position Evaluator::position_of(const Reached& value, const Position& otherwise) const {
  return exists(value.arc) ? graph_.get(value.arc).position : otherwise;
}

}  // namespace yamlx::shacl
