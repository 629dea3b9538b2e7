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
    const validators::GraphMapping* mapping;
    std::uint64_t& checked_nodes;
  };

  /// What a node is checked for.
  struct Demand {
    const Expression* shape = nullptr;  ///< null for the start
    bool must_conform = true;
    bool is_guess = false;  ///< nobody has named the node
  };

  Judge(Context& context, const CompiledSchema& schema, const Run& run);

  [[nodiscard]] Graph& graph() { return graph_; }
  [[nodiscard]] Typing& typing() { return typing_; }
  [[nodiscard]] const Scope& scope() const { return data_; }
  void set_scope(Scope data);
  Explainer& explainer();

  /// After the last triple, and before the verdicts that have waited for it.
  void complete_graph();

  void check(const Focus& focus, const Demand& demand);
  void check_root(Handle<Node> root) { check({root, graph_.position_of(root, {})}, {}); }

  /// Of something that is not checked.
  void warn(const Position& position, std::string message) const;

 private:
  bool do_start_actions_succeed();
  void explain(const Focus& focus, const Expression& expression, bool is_guess);

  Context& context_;
  const CompiledSchema& schema_;
  Run run_;
  Scope data_;
  Graph graph_;
  Actions actions_;
  Typing typing_;
  std::optional<Explainer> explainer_;
  std::optional<bool> have_start_actions_succeeded_;
  ShexcWriter plain_writer_{graph::TermWriter({})};
};

}  // namespace yamlx::shex
