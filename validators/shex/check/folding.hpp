#pragma once

#include <string>

#include "validators/graph/witnesses.hpp"
#include "validators/shex/check/judge.hpp"

namespace yamlx::shex {

/// Gives each private node its signature for `graph::Witnesses`. It is judged against every constraint on its
/// predicate, whichever shapes its parent may turn out to need. A node that satisfies none stays, to be
/// explained.
class Folding final : public graph::EarlyJudge {
 public:
  Folding(const CompiledSchema& schema, Judge& judge)
      : schema_(schema), judge_(judge), graph_(judge.graph()), witnesses_(graph_) {}

  void judge_root(Handle<Node> root) override { judge_.check_root(root); }
  bool absorbs(Handle<Node> node, Handle<Arc> site, const Parent& parent) override {
    return sign(node, site) && witnesses_.absorb(site, parent, signature_);
  }

 private:
  /// Sets `signature_`. False if the node satisfies none of the constraints.
  bool sign(Handle<Node> node, Handle<Arc> site);

  const CompiledSchema& schema_;
  Judge& judge_;
  Graph& graph_;
  graph::Witnesses witnesses_;
  std::string signature_;
};

}  // namespace yamlx::shex
