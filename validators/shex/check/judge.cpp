#include "validators/shex/check/judge.hpp"

namespace yamlx::shex {

using Selector = Association::Selector;

const Expression* shape_of(const CompiledSchema& schema, const Association& association) {
  if (!association.shape.empty()) return &reference_to(schema, association.shape, association.position);
  if (schema.starts.empty())
    throw InputError(codes::unknown_label, association.position, "the schema has no start shape");
  return nullptr;
}

Judge::Judge(Context& context, const CompiledSchema& schema, const Run& run)
    : context_(context),
      schema_(schema),
      run_(run),
      graph_(context.budget(), schema.terms),
      actions_(run.extensions),
      typing_(schema, graph_, actions_, run.max_search, context) {}

void Judge::set_scope(Scope data) {
  data_ = std::move(data);
  explainer_.reset();
}

void Judge::complete_graph() {
  if (!schema_.has_inverse) return;
  graph_.add_incoming_arcs(
      [this](Term predicate) { return schema_.predicates[static_cast<std::size_t>(predicate)].is_inverse; });
}

void Judge::check_start(Handle<Node> node) {
  check({node, graph_.position_of(node, {})}, nullptr);
}

void Judge::check_shape_map(const ShapeMapText& map) {
  KeyStore<bool> checked(context_.budget());
  for (const Association& association :
       with_run_errors([&] { return read_shape_map(context_, map, &data_, schema_.scope); })) {
    const Expression* const shape = shape_of(schema_, association);
    const auto check_node = [&](Handle<Node> node) {
      if (checked.insert(std::string(bytes_of(node)).append(association.shape), true)) return;
      check({node, graph_.position_of(node, association.position)}, shape);
    };
    association.selector == Selector::Node ? check_node(graph_.intern(association.node->node()))
                                           : check_query(association, check_node);
  }
}

void Judge::check_query(const Association& query, FunctionRef<void(Handle<Node>)> check_node) {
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
        if (is_given(arc.other)) check_node(subject);
        return true;
      }
      // Equal literals are one node.
      const Handle<Node> object = graph_.intern(graph_.term_of(arc.other, scratch));
      graph_.describe(object, {}, handle);
      check_node(object);
      return true;
    });
  });
}

void Judge::check(const Focus& focus, const Expression* shape) {
  bool conforms = do_start_actions_succeed();
  for (const Expression* const expression :
       shape != nullptr ? std::span(&shape, 1) : std::span(schema_.starts)) {
    if (typing_.satisfies(focus, *expression)) continue;
    conforms = false;
    actions_.set_replay(true);
    explainer().explain(focus, *expression);
    actions_.set_replay(false);
  }
  ++run_.checked_nodes;
  if (!run_.outlets.take_result) return;
  std::string scratch;
  run_.outlets.take_result({plain_writer_.term(graph_.term_of(focus.node, scratch)),
                            shape != nullptr ? plain_writer_.label(shape->label) : "START", conforms});
}

bool Judge::do_start_actions_succeed() {
  if (have_start_actions_succeeded_) return *have_start_actions_succeeded_;
  const auto failed = std::ranges::find_if(
      schema_.start_actions, [this](const SemAct* action) { return !actions_.succeeds(*action, {}); });
  if (failed != schema_.start_actions.end())
    run_.outlets.findings.report(
        {codes::semantic_action, (*failed)->position, "this start action fails, so no node conforms"});
  return *(have_start_actions_succeeded_ = failed == schema_.start_actions.end());
}

Explainer& Judge::explainer() {
  if (explainer_) return *explainer_;
  return explainer_.emplace(Explainer::Parts{schema_,
                                             graph_,
                                             typing_,
                                             {graph_, typing_, actions_, run_.max_search},
                                             run_.mapping,
                                             run_.outlets.findings},
                            data_, context_.budget());
}

}  // namespace yamlx::shex
