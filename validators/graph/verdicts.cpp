// The greatest typing, stratum by stratum.
//
// A node is assumed to have a shape until that is evaluated, which happens at once while the call stack is
// shallow, and else from a work list. Within a stratum, a verdict can only turn from true to false. So a
// failure is final, as is a success that has assumed nothing, and a tree needs no more than that. Any other
// success is noted as a dependent of what it has assumed, and is evaluated again if that fails. When the work
// list is empty, what is still assumed is true. A lower stratum is settled like that before its verdict is
// used, since it may be negated.

#include "validators/graph/verdicts.hpp"

#include <cassert>
#include <cstddef>

namespace yamlx::graph {

struct Dependent {
  Handle<Dependent> next;
  Handle<Verdict> verdict;
};

using State = Verdict::State;

bool Verdicts::holds(const Focus& focus, const Question& question) {
  const bool may_assume = !open_.empty() && open_.back().stratum == question.stratum;
  Found found = search(focus.node, question.shape);
  if (!exists(found.verdict)) {
    found.verdict = graph_.add_in_place(
        [&] { return Verdict{.node = focus.node, .shape = question.shape, .stratum = question.stratum}; });
    graph_.set(found.link, found.verdict);
    const std::uint64_t light_size = light_.size();
    const std::uint64_t heavy_size = heavy_.size();
    const bool is_postponed = may_assume && question.depth > eager_depth;
    is_postponed ? enqueue(found.verdict) : evaluate(found.verdict, focus.position);
    if (!may_assume) drain(light_size, heavy_size, focus.position);
  }
  const State state = graph_.get(found.verdict).state;
  if (state == State::Assumed && may_assume) {
    open_.back().has_assumed = true;
    add_dependent(found.verdict, open_.back().verdict);
  }
  return state != State::Fails;
}

void Verdicts::remember(Handle<Node> node, std::uint32_t shape, bool holds) {
  graph_.set(search(node, shape).link,
             graph_.add(Verdict{.node = node, .shape = shape, .state = holds ? State::Holds : State::Fails}));
}

Verdicts::Found Verdicts::search(Handle<Node> node, std::uint32_t shape) const {
  Handle<Handle<Verdict>> link{node.offset + offsetof(Node, verdicts)};
  for (std::uint32_t bits = shape;; bits >>= 1U) {
    const Handle<Verdict> verdict = graph_.get(link);
    if (!exists(verdict) || graph_.get(verdict).shape == shape) return {verdict, link};
    link = {verdict.offset + offsetof(Verdict, children) + (bits & 1U) * sizeof verdict};
  }
}

void Verdicts::evaluate(Handle<Verdict> handle, const Position& position) {
  Verdict verdict = graph_.get(handle);
  assert(verdict.state == State::Assumed);  // the other states are final
  open_.push_back({handle, verdict.stratum});
  const auto [does_hold, arc_count] =
      rules_.evaluate({verdict.node, graph_.position_of(verdict.node, position)}, verdict.shape);
  const bool has_assumed = open_.back().has_assumed;
  open_.pop_back();

  verdict = graph_.get(handle);
  verdict.is_queued = false;
  verdict.is_heavy = arc_count > heavy_arc_count;
  if (!does_hold || !has_assumed) verdict.state = does_hold ? State::Holds : State::Fails;
  if (!does_hold) verdict.failure = failures_++;
  graph_.set(handle, verdict);
  for (Handle<Dependent> next = verdict.dependents; !does_hold && exists(next);) {
    const Dependent dependent = graph_.get(next);
    enqueue(dependent.verdict);
    next = dependent.next;
  }
}

void Verdicts::add_dependent(Handle<Verdict> assumed, Handle<Verdict> dependent) {
  Verdict verdict = graph_.get(assumed);
  if (exists(verdict.dependents) && graph_.get(verdict.dependents).verdict == dependent) return;
  verdict.dependents = graph_.add(Dependent{verdict.dependents, dependent});
  graph_.set(assumed, verdict);
}

void Verdicts::enqueue(Handle<Verdict> handle) {
  Verdict verdict = graph_.get(handle);
  if (verdict.state != State::Assumed || std::exchange(verdict.is_queued, true)) return;
  graph_.set(handle, verdict);
  (verdict.is_heavy ? heavy_ : light_).append(bytes_of(handle));
}

/// Works until the stacks are back at those sizes.
void Verdicts::drain(std::uint64_t light_size, std::uint64_t heavy_size, const Position& position) {
  while (light_.size() > light_size || heavy_.size() > heavy_size) {
    SpillBuffer& stack = light_.size() > light_size ? light_ : heavy_;
    const std::uint64_t top = stack.size() - sizeof(Handle<Verdict>);
    const auto handle = stack.load<Handle<Verdict>>(top);
    stack.truncate(top);
    evaluate(handle, position);
  }
}

}  // namespace yamlx::graph
