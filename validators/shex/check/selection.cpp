#include "validators/shex/check/selection.hpp"

#include <fmt/core.h>

#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::shex {

using Selector = Association::Selector;

const Expression* shape_of(const CompiledSchema& schema, const Association& association) {
  if (!association.shape.empty()) return &reference_to(schema, association.shape, association.position);
  if (schema.starts.empty())
    throw InputError(codes::unknown_label, association.position, "the schema has no start shape");
  return nullptr;
}

void Selection::check_shape_map(const KeptText& map) {
  bool is_judging = false;
  try {
    read_shape_map(context_, map, &judge_.scope(), schema_.scope, [&](const Association& association) {
      is_judging = true;
      check_entry(association);
      is_judging = false;
    });
  } catch (const InputError& error) {
    if (is_judging) throw;
    throw RunError(error.diagnostic());  // a prefix that neither the data nor the schema has
  }
}

void Selection::check_entry(const Association& association) {
  const Judge::Demand demand{shape_of(schema_, association), association.must_conform};
  bool has_match = false;
  const auto check_node = [&](Handle<Node> node) {
    has_match = true;
    if (checked_.insert(
            std::string(bytes_of(node)).append(association.shape) + (demand.must_conform ? "" : " !"), true))
      return;
    judge_.check({node, graph_.position_of(node, association.position)}, demand);
  };
  if (association.selector == Selector::Node) {
    const RdfNode term = association.node->node();
    if (term.kind != NodeKind::Literal && !exists(graph_.find(term))) warn_of_absent(association);
    return check_node(graph_.intern(term));
  }
  for_each_match(association, check_node);
  if (!has_match) judge_.warn(association.position, "this pattern of the shape map selects no node");
}

void Selection::for_each_match(const Association& query, FunctionRef<void(Handle<Node>)> visit) {
  const Term predicate = schema_.terms.find(query.predicate);
  std::string scratch;
  const auto is_given = [&](Handle<Node> node) {
    return !query.node || graph_.term_of(node, scratch) == query.node->node();
  };
  graph_.for_each_subject([&](Handle<Node> subject) {
    if (query.selector == Selector::Objects && !is_given(subject)) return;
    graph_.for_each_arc(graph_.get(subject).arcs.first, [&](Handle<Arc> handle, const Arc& arc) {
      if (arc.direction == Direction::In || arc.predicate != predicate) return true;
      if (predicate == Term::Unlisted && graph_.predicate_of(handle) != query.predicate) return true;
      if (query.selector == Selector::Subjects) {
        if (is_given(arc.other)) visit(subject);
        return true;
      }
      // Equal literals are one node.
      const Handle<Node> object = graph_.intern(graph_.term_of(arc.other, scratch));
      graph_.describe(object, {}, handle);
      visit(object);
      return true;
    });
  });
}

// Each guess goes through all the subjects, so only the first few nodes get one.
void Selection::warn_of_absent(const Association& association) {
  constexpr std::uint64_t max_guesses = 3;
  const std::string name = judge_.explainer().wording().node(association.node->node());
  SpellingGuess guess(name);
  if (++absent_nodes_ <= max_guesses)
    graph_.for_each_subject(
        [&](Handle<Node> subject) { guess.consider(judge_.explainer().name_of(subject)); });
  judge_.warn(
      association.position,
      fmt::format("{} is not in the data, so it is checked as a node without triples{}", name, guess.hint()));
}

void Selection::check_top_subjects() {
  bool has_any = false;
  graph_.for_each_subject([&](Handle<Node> subject) {
    if (graph_.get(subject).is_object) return;
    has_any = true;
    judge_.check({subject, graph_.position_of(subject, {})}, {.is_guess = true});
  });
  if (has_any) warn_of_unchecked_subjects();
}

void Selection::warn_of_unchecked_subjects() {
  Handle<Node> first;
  std::uint64_t count = 0;
  graph_.for_each_subject([&](Handle<Node> subject) {
    const Node node = graph_.get(subject);
    if (node.is_object && !exists(node.verdicts) && count++ == 0) first = subject;
  });
  if (count == 0) return;
  judge_.warn(
      graph_.position_of(first, {}),
      fmt::format(
          "no shape has looked at the triples of {}{}: the start applies only to subjects that are no "
          "object, and a --shape-map names others",
          judge_.explainer().name_of(first), count > 1 ? " and " + counted(count - 1, "other subject") : ""));
}

}  // namespace yamlx::shex
