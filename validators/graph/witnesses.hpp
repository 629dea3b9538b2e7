#pragma once

#include <string>
#include <vector>

#include "validators/graph/instance_loader.hpp"

namespace yamlx::graph {

/// Keeps the graph of a long list small. When a private node ends, a judge tells its *signature*: its
/// predicate, and which of the constraints on that it satisfies. If an earlier sibling has the same, that is
/// its *witness*: the witness's arc is counted once more, and the node can go. A list of a million good
/// records so leaves one record behind.
class Witnesses {
 public:
  explicit Witnesses(Graph& graph) : graph_(graph) {}

  /// Whether the node at `site` has a witness. If not, it may become one.
  bool absorb(Handle<Arc> site, const EarlyJudge::Parent& parent, std::string_view signature);

 private:
  struct Witness {
    EarlyJudge::Parent parent;
    std::string signature;
    Handle<Arc> arc;
  };

  Graph& graph_;
  /// A stack, with those of deeper parents on top. The entries above `count_` only keep their memory.
  std::vector<Witness> witnesses_;
  std::size_t count_ = 0;
};

/// For a finding at an arc that is a witness.
void add_note_on_witness(Diagnostic& finding, std::uint64_t count);

}  // namespace yamlx::graph
