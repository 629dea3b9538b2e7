#pragma once

#include <string>
#include <vector>

#include "validators/graph/instance_loader.hpp"
#include "validators/shex/check/judge.hpp"

namespace yamlx::shex {

/// Keeps the graph of a long list small. When a private node ends, it is judged against every constraint on
/// its predicate, whichever shapes its parent may turn out to need. If an earlier sibling satisfies the same
/// ones, that is its *witness*: the witness's arc is counted once more, and the node can go. A list of a
/// million good records so leaves one record behind. A node that satisfies none stays, to be explained.
class Folding final : public graph::EarlyJudge {
 public:
  Folding(const CompiledSchema& schema, Judge& judge)
      : schema_(schema), judge_(judge), graph_(judge.graph()) {}

  void judge_root(Handle<Node> root) override { judge_.check_start(root); }
  bool absorbs(Handle<Node> node, Handle<Arc> site, const Parent& parent) override;

 private:
  struct Witness {
    Parent parent;
    std::string signature;  ///< its predicate, and for each constraint on that whether it is satisfied
    Handle<Arc> arc;
  };

  /// Sets `signature_`. False if the node satisfies none of the constraints.
  bool sign(Handle<Node> node, Handle<Arc> site);

  const CompiledSchema& schema_;
  Judge& judge_;
  Graph& graph_;
  /// A stack, with those of deeper parents on top. The entries above `witness_count_` only keep their memory.
  std::vector<Witness> witnesses_;
  std::size_t witness_count_ = 0;
  std::string signature_;
};

}  // namespace yamlx::shex
