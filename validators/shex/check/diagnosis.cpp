#include "validators/shex/check/diagnosis.hpp"

namespace yamlx::shex {
namespace {

constexpr std::int64_t far = std::int64_t{1} << 48U;
constexpr std::int64_t too_late = std::int64_t{1} << 36U;

}  // namespace

Diagnosis::Survey Diagnosis::survey(const Focus& focus, const Expression& shape) {
  Survey survey;
  Bag bag;
  bag.reset(*shape.shape);
  std::vector<Slot> slots;
  SearchMeter meter(max_search_, focus.position);
  graph_.for_each_arc(graph_.distinct_arcs(focus.node), [&](Handle<Arc> /*handle*/, const Arc& arc) {
    const Fate fate = typing_.classify(shape, focus.node, arc, slots);
    if (fate == Fate::BadValue) slots = shape.shape->use_of(arc.predicate)->forward;
    if (!slots.empty()) bag.add(slots, fate == Fate::Optional, arc.count);
    meter.check_size(bag, slots.size());
    if (fate != Fate::Ignored) ++(is_counted(fate) ? survey.good_arcs : survey.bad_arcs);
    return true;
  });
  std::string scratch;
  survey.mismatches =
      Matcher(graph_.term_of(focus.node, scratch), focus.position, actions_, typing_.patterns(), meter)
          .mismatches(shape, bag);
  return survey;
}

const Expression* Diagnosis::closest(const Focus& focus, std::span<const Expression* const> alternatives) {
  if (alternatives.size() == 1) return alternatives.front();
  Distances known;
  const Expression* best = nullptr;
  std::int64_t least = far / 2;
  for (const Expression* const alternative : alternatives) {
    const std::int64_t own = distance(focus, *alternative, known);
    if (own < least) best = alternative;
    least = std::min(least, own);
  }
  return best;
}

std::int64_t Diagnosis::distance(const Focus& focus, const Expression& expression, Distances& known) {
  if (const auto found = known.find(&expression); found != known.end()) return found->second;
  std::int64_t result = far;
  if (expression.kind == Expression::Kind::Shape && graph_.get(focus.node).kind != NodeKind::Literal) {
    const Survey found = survey(focus, expression);
    result = 2 * static_cast<std::int64_t>(found.bad_arcs + found.mismatches.size()) -
             static_cast<std::int64_t>(found.good_arcs);
    if (graph_.get(typing_.verdict_of(focus.node, expression)).failure >= effect_) result += too_late;
  } else if (expression.kind == Expression::Kind::And) {
    result = 0;
    for (const Expression* const operand : expression.operands) {
      if (!typing_.satisfies(focus, *operand))
        result = std::clamp(result + distance(focus, *operand, known), -far, far);
    }
  } else if (expression.kind == Expression::Kind::Or || expression.kind == Expression::Kind::Reference) {
    for (const Expression* const operand : expression.operands)
      result = std::min(result, distance(focus, *operand, known));
  }
  return known[&expression] = result;
}

}  // namespace yamlx::shex
