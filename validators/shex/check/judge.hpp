#pragma once

#include <optional>

#include "validators/shex/check/explainer.hpp"

namespace yamlx::shex {

/// One graph, and the verdicts on it.
class Judge : Pinned {
 public:
  Judge(Context& context, const CompiledSchema& schema, const ValidatorOptions& options,
        DiagnosticSink& findings, KeyOf key_of);

  [[nodiscard]] Graph& graph() { return graph_; }
  [[nodiscard]] Typing& typing() { return typing_; }
  void set_scope(Scope data);

  /// Once the graph is complete, before any verdict.
  void add_incoming_arcs();

  void check_start(Handle<Node> node);
  void check_shape_map();

 private:
  /// Without a shape, for the start.
  void check(const Focus& focus, const Expression* shape);
  bool do_start_actions_succeed();
  void check_query(const Association& query, FunctionRef<void(Handle<Node>)> check_node);
  Explainer& explainer();

  Context& context_;
  const CompiledSchema& schema_;
  const ValidatorOptions& options_;
  DiagnosticSink& findings_;
  KeyOf key_of_;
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
