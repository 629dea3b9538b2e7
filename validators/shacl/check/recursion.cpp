// The rule itself needs the *trail* of the verdicts that wait for this one. That takes a level of the call
// stack for each, and nothing that has met a cycle can be remembered. So it is followed only where the
// recursion has a negation. Without one, the rule gives the greatest typing, which takes linear time at any
// depth.

#include "validators/shacl/check/recursion.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace yamlx::shacl {

void refuse_long_search(const Position& position, std::string_view work) {
  throw InputError(
      codes::limit, position,
      fmt::format("for this node, {} takes too many steps; --max-search raises this limit", work));
}

bool Recursion::conforms(const Focus& focus, const Shape& shape) {
  if (shape.method == Method::OnTrail) return conforms_on_trail(focus, shape);
  return is_in_typing(focus, shape) ||
         (cause_ && cause_->stratum == shape.stratum && conforms_without_cause(focus, shape));
}

void Recursion::below(Handle<graph::Node> node, const Shape& shape, FunctionRef<void()> work) {
  constexpr std::size_t steps_for_one_cause = 1000;
  if (!shape.is_recursive || shape.method == Method::Direct) return work();
  if (const Handle<graph::Verdict> known = verdicts_.find(node, shape.number); graph::exists(known))
    cause_ = {shape.stratum, graph_.get(known).failure, steps_for_one_cause};
  repeatable_steps_ = 0;
  trail_.push_back({node, &shape});
  work();
  trail_.pop_back();
  cause_.reset();
}

bool Recursion::is_in_typing(const Focus& focus, const Shape& shape) {
  const std::optional<Cause> cause = std::exchange(cause_, std::nullopt);
  const bool holds = verdicts_.holds(focus, {shape.number, shape.stratum, depth_});
  cause_ = cause;
  return holds;
}

Recursion::Outcome Recursion::evaluate(const Focus& focus, std::uint32_t shape) {
  ++depth_;
  Outcome outcome{rules_.holds(focus, shapes_.all[shape])};
  --depth_;
  if (shapes_.all[shape].is_recursive) {
    graph_.for_each_arc(graph_.get(focus.node).arcs.first,
                        [&outcome](Handle<graph::Arc> /*handle*/, const graph::Arc& /*arc*/) {
                          return ++outcome.arc_count <= graph::Verdicts::heavy_arc_count;
                        });
  }
  return outcome;
}

// In the typing, all the nodes of a cycle fail if one does. By the rule, that one's values conform unless
// they have a fault that does not lead back to it, as one that was known earlier cannot. Where the search for
// one is cut off, the node that fails anyway gets one result more.
bool Recursion::conforms_without_cause(const Focus& focus, const Shape& shape) {
  if (std::ranges::count(trail_, Waiting{focus.node, &shape}) > 0) return true;
  if (graph_.get(verdicts_.find(focus.node, shape.number)).failure < cause_->failure) return false;
  return takes_step_from_cause() && holds_while_waiting(focus, shape);
}

bool Recursion::takes_step_from_cause() {
  if (cause_->steps_left == 0 || trail_.size() > graph::Verdicts::eager_depth) return false;
  --cause_->steps_left;
  return true;
}

bool Recursion::conforms_on_trail(const Focus& focus, const Shape& shape) {
  if (std::ranges::count(trail_, Waiting{focus.node, &shape}) > 0) {
    ++cycles_met_;
    return true;
  }
  if (const Handle<graph::Verdict> known = verdicts_.find(focus.node, shape.number); graph::exists(known)) {
    // It may rest on the failure of the node whose results are sought, which now counts as conforming.
    if (cause_ && cause_->stratum == shape.stratum && takes_step_from_cause())
      return holds_while_waiting(focus, shape);
    return graph_.get(known).state == graph::Verdict::State::Holds;
  }
  if (trail_.empty()) repeatable_steps_ = 0;
  limits_.check_recursion(trail_.size() + 1, focus.position,
                          "nodes under a shape whose recursion has a negation");
  const std::uint64_t cycles_before = cycles_met_;
  const bool holds = holds_while_waiting(focus, shape);
  if (cycles_met_ == cycles_before) {
    verdicts_.remember(focus.node, shape.number, holds);
  } else if (++repeatable_steps_ > max_search_ / graph::Verdicts::eager_depth) {
    refuse_long_search(focus.position,
                       "following a shape whose recursion has a negation around the cycles of the data");
  }
  return holds;
}

bool Recursion::holds_while_waiting(const Focus& focus, const Shape& shape) {
  trail_.push_back({focus.node, &shape});
  const bool holds = rules_.holds(focus, shape);
  trail_.pop_back();
  return holds;
}

}  // namespace yamlx::shacl
