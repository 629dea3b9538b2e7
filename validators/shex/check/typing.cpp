#include "validators/shex/check/typing.hpp"

#include "validators/shex/codes.hpp"
#include "validators/shex/match/matcher.hpp"

namespace yamlx::shex {

namespace {

constexpr std::size_t eager_depth = graph::Verdicts::eager_depth;

/// How many expressions deep one level of references or of negation may go.
constexpr std::size_t depth_per_level = 4;

}  // namespace

Typing::Typing(const CompiledSchema& schema, Graph& graph, const Actions& actions, std::uint64_t max_search,
               Context& context)
    : schema_(schema),
      graph_(graph),
      actions_(actions),
      max_search_(max_search),
      patterns_(context.limits()),
      verdicts_(graph, *this, context.budget()),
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
    case Expression::Kind::Shape:
      return verdicts_.holds(focus, {expression.number, expression.shape->stratum, depth_});
    case Expression::Kind::NodeConstraint: return satisfies(focus, expression);
    case Expression::Kind::And: return std::ranges::all_of(expression.operands, operand_holds);
    case Expression::Kind::Not: return !operand_holds(expression.operands.front());
    case Expression::Kind::External:
      throw RunError(codes::external_shape, expression.position,
                     "this shape is needed, but has no definition; --externals names a file with one");
    default: return std::ranges::any_of(expression.operands, operand_holds);
  }
}

Typing::Outcome Typing::evaluate(const Focus& focus, std::uint32_t number) {
  const Expression& shape = schema_.expressions[number];
  if (open_frames_ == frames_.size()) frames_.push_back(std::make_unique<Frame>());
  Frame& frame = *frames_[open_frames_++];
  SearchMeter meter(max_search_, focus.position);
  frame.bag.reset(*shape.shape);
  std::uint64_t arc_count = 0;
  bool has_only_good_arcs = true;
  graph_.for_each_arc(graph_.distinct_arcs(focus.node), [&](Handle<Arc> /*handle*/, const Arc& arc) {
    ++arc_count;
    const Fate fate = classify(shape, focus.node, arc, frame.slots);
    if (is_counted(fate)) {
      frame.bag.add(frame.slots, fate == Fate::Optional, arc.count);
      meter.check_size(frame.bag, frame.slots.size());
    }
    return has_only_good_arcs = is_counted(fate) || fate == Fate::Ignored;
  });
  const bool does_match = has_only_good_arcs && Matcher(graph_.term_of(focus.node, frame.scratch),
                                                        focus.position, actions_, patterns_, meter)
                                                    .matches(shape, frame.bag);
  --open_frames_;
  if (frame.scratch.capacity() > SpillBuffer::page_size) std::string().swap(frame.scratch);
  return {does_match, arc_count};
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

}  // namespace yamlx::shex
