// The greatest typing, stratum by stratum.
//
// A node is assumed to have a shape until that is evaluated, which happens at once while the call stack is
// shallow, and else from a work list. Within a stratum, a verdict can only turn from true to false. So a
// failure is final, as is a success that has assumed nothing, and a tree needs no more than that. Any other
// success is noted as a dependent of what it has assumed, and is evaluated again if that fails. When the work
// list is empty, what is still assumed is true. A lower stratum is settled like that before its verdict is
// used, since it may be negated.

#include "validators/shex/check/typing.hpp"

#include <cassert>

#include "validators/shex/codes.hpp"
#include "validators/shex/match/matcher.hpp"

namespace yamlx::shex {

struct Dependent {
  Handle<Dependent> next;
  Handle<Verdict> verdict;
};

namespace {

using State = Verdict::State;

constexpr std::size_t eager_depth = 200;

/// How many expressions deep one level of references or of negation may go.
constexpr std::size_t depth_per_level = 4;

/// A node with more arcs waits for all lighter ones, so that it is not evaluated again for each that fails.
constexpr std::uint64_t heavy_arc_count = 64;

}  // namespace

Typing::Typing(const CompiledSchema& schema, Graph& graph, const Actions& actions, std::uint64_t max_search,
               Context& context)
    : schema_(schema),
      graph_(graph),
      actions_(actions),
      max_search_(max_search),
      patterns_(context.limits()),
      light_(context.budget()),
      heavy_(context.budget()),
      memos_(schema.references.size()) {}

bool Typing::satisfies(const Focus& focus, const Expression& expression) {
  if (expression.check)
    return !expression.check->check(graph_.term_of(focus.node, scratch_), focus.position, patterns_);
  return holds(focus, expression, ++questions_);
}

bool Typing::holds(const Focus& focus, const Expression& expression, std::uint64_t question) {
  const bool is_reference = expression.kind == Expression::Kind::Reference;
  if (is_reference && memos_[expression.number].question == question) return memos_[expression.number].holds;
  if (++depth_ > eager_depth)
    schema_.limits.check_recursion((depth_ - eager_depth) / depth_per_level, expression.position,
                                   "negated references");
  const bool result = holds_by_kind(focus, expression, question);
  --depth_;
  if (is_reference) memos_[expression.number] = {question, result};
  return result;
}

bool Typing::holds_by_kind(const Focus& focus, const Expression& expression, std::uint64_t question) {
  const auto operand_holds = [&](const Expression* operand) { return holds(focus, *operand, question); };
  switch (expression.kind) {
    case Expression::Kind::Shape: return has_shape(focus, expression);
    case Expression::Kind::NodeConstraint: return satisfies(focus, expression);
    case Expression::Kind::And: return std::ranges::all_of(expression.operands, operand_holds);
    case Expression::Kind::Not: return !operand_holds(expression.operands.front());
    case Expression::Kind::External:
      throw RunError(codes::external_shape, expression.position,
                     "this shape is needed, but has no definition; --externals names a file with one");
    default: return std::ranges::any_of(expression.operands, operand_holds);
  }
}

bool Typing::has_shape(const Focus& focus, const Expression& shape) {
  Frame* const asker = open_frames_ > 0 ? frames_[open_frames_ - 1].get() : nullptr;
  const bool may_assume = asker != nullptr && asker->stratum == shape.shape->stratum;
  Handle<Verdict> handle = verdict_of(focus.node, shape);
  if (!exists(handle)) {
    const Handle<Verdict> others{graph_.get(focus.node).remarks};
    handle = graph_.add_in_place(
        [&] { return Verdict{.next = others, .node = focus.node, .shape = shape.number}; });
    graph_.set({focus.node.offset + offsetof(Node, remarks)}, handle);
    const std::uint64_t light_size = light_.size();
    const std::uint64_t heavy_size = heavy_.size();
    const bool is_postponed = may_assume && depth_ > eager_depth;
    is_postponed ? enqueue(handle) : evaluate(handle, focus.position);
    if (!may_assume) drain(light_size, heavy_size, focus.position);
  }
  const State state = graph_.get(handle).state;
  if (state == State::Assumed && may_assume) {
    asker->has_assumed = true;
    add_dependent(handle, asker->verdict);
  }
  return state != State::Fails;
}

Handle<Verdict> Typing::verdict_of(Handle<Node> node, const Expression& shape) const {
  for (Handle<Verdict> handle{graph_.get(node).remarks}; exists(handle);) {
    const Verdict verdict = graph_.get(handle);
    if (verdict.shape == shape.number) return handle;
    handle = verdict.next;
  }
  return {};
}

void Typing::evaluate(Handle<Verdict> handle, const Position& position) {
  Verdict verdict = graph_.get(handle);
  assert(verdict.state == State::Assumed);  // the other states are final
  const Expression& shape = schema_.expressions[verdict.shape];
  if (open_frames_ == frames_.size()) frames_.push_back(std::make_unique<Frame>());
  Frame& frame = *frames_[open_frames_++];
  frame.verdict = handle;
  frame.stratum = shape.shape->stratum;
  frame.has_assumed = false;
  const bool does_match = matches({verdict.node, graph_.position_of(verdict.node, position)}, shape, frame);
  --open_frames_;
  if (frame.scratch.capacity() > SpillBuffer::page_size) std::string().swap(frame.scratch);

  verdict = graph_.get(handle);
  verdict.is_queued = false;
  verdict.is_heavy = frame.arc_count > heavy_arc_count;
  if (!does_match || !frame.has_assumed) verdict.state = does_match ? State::Holds : State::Fails;
  if (!does_match) verdict.failure = failures_++;
  graph_.set(handle, verdict);
  for (Handle<Dependent> next = verdict.dependents; !does_match && exists(next);) {
    const Dependent dependent = graph_.get(next);
    enqueue(dependent.verdict);
    next = dependent.next;
  }
}

bool Typing::matches(const Focus& focus, const Expression& shape, Frame& frame) {
  SearchMeter meter(max_search_, focus.position);
  frame.bag.reset(*shape.shape);
  frame.arc_count = 0;
  bool has_only_good_arcs = true;
  graph_.for_each_arc(graph_.distinct_arcs(focus.node), [&](Handle<Arc> /*handle*/, const Arc& arc) {
    ++frame.arc_count;
    const Fate fate = classify(shape, focus.node, arc, frame.slots);
    if (is_counted(fate)) {
      frame.bag.add(frame.slots, fate == Fate::Optional, arc.count);
      meter.check_size(frame.bag, frame.slots.size());
    }
    return has_only_good_arcs = is_counted(fate) || fate == Fate::Ignored;
  });
  return has_only_good_arcs &&
         Matcher(graph_.term_of(focus.node, frame.scratch), focus.position, actions_, patterns_, meter)
             .matches(shape, frame.bag);
}

Fate Typing::classify(const Expression& shape, Handle<Node> focus, const Arc& arc, std::vector<Slot>& slots) {
  slots.clear();
  const auto try_each = [&](const std::vector<Slot>& candidates) {
    for (const Slot slot : candidates) {
      if (takes(*shape.shape->constraints[slot], focus, arc)) slots.push_back(slot);
    }
  };
  const PredicateUse* const use = shape.shape->use_of(arc.predicate);
  if (use != nullptr && arc.direction != Direction::In) try_each(use->forward);
  if (use != nullptr && arc.direction != Direction::Out) {
    try_each(use->inverse);
    std::ranges::sort(slots);
  }
  const bool is_matchable = use != nullptr && !use->forward.empty();
  if (arc.direction == Direction::In || (!is_matchable && !shape.source->is_closed))
    return slots.empty() ? Fate::Ignored : Fate::Optional;
  if (!slots.empty()) return Fate::Required;
  if (!is_matchable) return Fate::Unexpected;
  return use->is_extra ? Fate::Ignored : Fate::BadValue;
}

bool Typing::takes(const Constraint& constraint, Handle<Node> focus, const Arc& arc) {
  if (constraint.value != nullptr && !satisfies({arc.other, arc.position}, *constraint.value)) return false;
  const TripleExpr& source = *constraint.source;
  if (source.actions.empty()) return true;
  std::string other_scratch;
  const RdfNode own = graph_.term_of(focus, scratch_);
  const RdfNode other = graph_.term_of(arc.other, other_scratch);
  return actions_.succeed(source.actions, {"", own, source.is_inverse ? other : own, source.predicate,
                                           source.is_inverse ? own : other});
}

void Typing::add_dependent(Handle<Verdict> assumed, Handle<Verdict> dependent) {
  Verdict verdict = graph_.get(assumed);
  if (exists(verdict.dependents) && graph_.get(verdict.dependents).verdict == dependent) return;
  verdict.dependents = graph_.add(Dependent{verdict.dependents, dependent});
  graph_.set(assumed, verdict);
}

void Typing::enqueue(Handle<Verdict> handle) {
  Verdict verdict = graph_.get(handle);
  if (verdict.state != State::Assumed || std::exchange(verdict.is_queued, true)) return;
  graph_.set(handle, verdict);
  (verdict.is_heavy ? heavy_ : light_).append(bytes_of(handle));
}

/// Works until the stacks are back at those sizes.
void Typing::drain(std::uint64_t light_size, std::uint64_t heavy_size, const Position& position) {
  while (light_.size() > light_size || heavy_.size() > heavy_size) {
    SpillBuffer& stack = light_.size() > light_size ? light_ : heavy_;
    const std::uint64_t top = stack.size() - sizeof(Handle<Verdict>);
    const auto handle = stack.load<Handle<Verdict>>(top);
    stack.truncate(top);
    evaluate(handle, position);
  }
}

}  // namespace yamlx::shex
