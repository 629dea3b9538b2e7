#include "validators/shacl/check/value_nodes.hpp"

namespace yamlx::shacl {

Workspaces::Lease::Lease(Workspaces& owner) : owner_(owner) {
  if (owner.in_use_ == owner.all_.size())
    owner.all_.push_back(std::make_unique<Workspace>(owner.graph_, owner.budget_));
  workspace_ = owner.all_[owner.in_use_].get();
  workspace_->terms.clear();
  workspace_->queue.truncate(0);
  workspace_->languages.clear();
  ++owner.in_use_;
}

// A search by breadth through the pairs of a node and a state, which visits each pair once.
void ValueNodes::follow_path(Workspaces& workspaces) {
  const Workspaces::Lease& work = lease_.emplace(workspaces);
  work->queue.append(bytes_of(InState{focus_, 0}));
  for (std::uint64_t offset = 0; offset < work->queue.size(); offset += sizeof(InState)) {
    const auto from = work->queue.load<InState>(offset);
    for (const Path::Transition& transition : path_->states[from.state]) {
      const auto arrive = [&](const Reached& reached) {
        if (work->terms.insert(reached.node, transition.target))
          work->queue.append(bytes_of(InState{{reached.node, reached.arc}, transition.target}));
        return true;
      };
      transition.step ? neighbours_.for_each(from.reached.node, *transition.step, arrive)
                      : arrive(from.reached);
    }
  }
}

}  // namespace yamlx::shacl
