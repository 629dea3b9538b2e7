#include "validators/shex/check/judge.hpp"

#include <fmt/core.h>

namespace yamlx::shex {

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

void Judge::warn(const Position& position, std::string message) const {
  run_.outlets.findings.report(warning(codes::not_checked, position, std::move(message)));
}

void Judge::explain(const Focus& focus, const Expression& expression, bool is_guess) {
  std::vector<Note> notes;
  if (is_guess && run_.outlets.findings.shows_errors()) {
    notes.push_back(
        {focus.position,
         fmt::format("the start applies to {} because it is no object; a --shape-map names other nodes",
                     explainer().name_of(focus.node))});
  }
  actions_.set_replay(true);
  explainer().explain(focus, expression, std::move(notes));
  actions_.set_replay(false);
}

void Judge::check(const Focus& focus, const Demand& demand) {
  const Expression* const shape = demand.shape;
  bool conforms = do_start_actions_succeed();
  for (const Expression* const expression :
       shape != nullptr ? std::span(&shape, 1) : std::span(schema_.starts)) {
    if (typing_.satisfies(focus, *expression)) continue;
    conforms = false;
    if (demand.must_conform) explain(focus, *expression, demand.is_guess);
  }
  if (conforms && !demand.must_conform) {
    run_.outlets.findings.report(
        {codes::nonconformant, focus.position,
         fmt::format("{} conforms to {}, and the shape map says that it must not",
                     explainer().name_of(focus.node),
                     shape != nullptr ? explainer().wording().owner(*shape) : "START"),
         graph_.path_of(graph_.get(focus.node).site, run_.mapping)});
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
