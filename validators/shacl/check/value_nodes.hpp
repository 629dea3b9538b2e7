#pragma once

#include <memory>
#include <vector>

#include "validators/shacl/check/neighbours.hpp"

namespace yamlx::shacl {

/// The stores that paths and comparisons work in. They are used again, since making one may open a file.
class Workspaces {
 public:
  struct Workspace {
    Workspace(const Graph& graph, MemoryBudget& budget)
        : terms(graph, budget), queue(budget), languages(budget) {}

    graph::TermSet terms;
    SpillBuffer queue;
    KeyStore<std::uint64_t> languages;
  };

  /// An empty workspace. Leases end in the reverse order of their starts.
  class Lease : Pinned {
   public:
    explicit Lease(Workspaces& owner);
    ~Lease() { --owner_.in_use_; }

    Workspace* operator->() const { return workspace_; }

   private:
    Workspaces& owner_;
    Workspace* workspace_;
  };

  Workspaces(const Graph& graph, MemoryBudget& budget) : graph_(graph), budget_(budget) {}

 private:
  const Graph& graph_;
  MemoryBudget& budget_;
  std::vector<std::unique_ptr<Workspace>> all_;
  std::size_t in_use_ = 0;
};

/// The value nodes of a focus node under a shape, each once.
class ValueNodes : Pinned {
 public:
  ValueNodes(const Reached& focus, const Shape& shape, Neighbours& neighbours, Workspaces& workspaces)
      : focus_(focus), path_(shape.path ? &*shape.path : nullptr), neighbours_(neighbours) {
    if (path_ != nullptr && !path_->only_step) follow_path(workspaces);
  }

  /// Stops when `visit` returns false, and then returns that.
  template <typename Visit>
  bool for_each(const Visit& visit) const {
    if (path_ == nullptr) return visit(focus_);
    if (path_->only_step) return neighbours_.for_each(focus_.node, *path_->only_step, visit);
    for (std::uint64_t offset = 0; offset < (*lease_)->queue.size(); offset += sizeof(InState)) {
      const auto found = (*lease_)->queue.load<InState>(offset);
      if (found.state == Path::final_state && !visit(found.reached)) return false;
    }
    return true;
  }

 private:
  struct InState {
    Reached reached;
    std::uint32_t state = 0;
  };

  void follow_path(Workspaces& workspaces);

  Reached focus_;
  const Path* path_;
  Neighbours& neighbours_;
  std::optional<Workspaces::Lease> lease_;
};

}  // namespace yamlx::shacl
