#pragma once

#include <optional>

#include "validators/core/check.hpp"
#include "validators/shex/check/explainer.hpp"

namespace yamlx::shex {

/// One graph, and the verdicts on it.
class Judge : Pinned {
 public:
  /// What all the graphs of a run are judged with.
  struct Run {
    const Extensions& extensions;
    std::uint64_t max_search;
    const validators::Outlets& outlets;
    const validators::GraphMapping* mapping;  ///< null for an RDF file
    std::uint64_t& checked_nodes;
  };

  Judge(Context& context, const CompiledSchema& schema, const Run& run);

  [[nodiscard]] Graph& graph() { return graph_; }
  [[nodiscard]] Typing& typing() { return typing_; }
  void set_scope(Scope data);

  /// After the last triple, and before the verdicts that have waited for it.
  void complete_graph();

  void check_start(Handle<Node> node);
  void check_shape_map(const ShapeMapText& map);

 private:
  /// A null shape stands for the start.
  void check(const Focus& focus, const Expression* shape);
  bool do_start_actions_succeed();
  void check_query(const Association& query, FunctionRef<void(Handle<Node>)> check_node);
  Explainer& explainer();

  Context& context_;
  const CompiledSchema& schema_;
  Run run_;
  Scope data_;
  Graph graph_;
  Actions actions_;
  Typing typing_;
  std::optional<Explainer> explainer_;
  std::optional<bool> have_start_actions_succeeded_;
  ShexcWriter plain_writer_{{}};
};

/// The shape of an entry, or null for the start. Throws `InputError` if there is none.
const Expression* shape_of(const CompiledSchema& schema, const Association& association);

}  // namespace yamlx::shex
