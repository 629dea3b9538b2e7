#include "validators/shex/match/matcher.hpp"

#include "validators/shex/match/counting.hpp"
#include "validators/shex/match/extension_matcher.hpp"

namespace yamlx::shex {

bool Matcher::matches(const Expression& shape, const Bag& bag) {
  if (!(shape.shape->extensions.empty() ? matches_own(shape, bag)
                                        : ExtensionMatcher(*this, meter_).matches(shape, bag)))
    return false;
  for (const SemAct* const action : shape.shape->actions) {
    if (!actions_.succeeds(*action, {.focus = focus_}))
      return fail({.kind = Mismatch::Kind::Action, .expression = &shape, .action = action});
  }
  return true;
}

std::vector<Mismatch> Matcher::mismatches(const Expression& shape, const Bag& bag) {
  return mismatches_of([&] { matches(shape, bag); });
}

std::vector<Mismatch> Matcher::mismatches_of(FunctionRef<void()> attempt) {
  std::vector<Mismatch> found;
  std::vector<Mismatch>* const outer = std::exchange(mismatches_, &found);
  attempt();
  mismatches_ = outer;
  return found;
}

bool Matcher::matches_own(const Expression& shape, const Bag& bag) {
  bool does_match = true;
  for (const Component& component : shape.shape->components) {
    const Part& first = component.conjuncts.operands.front();
    if (component.is_one_constraint() && bag.classes.empty() &&
        first.cardinality.contains(bag.counts[first.first_slot]))
      continue;
    does_match &= matches_component(shape, component, bag);
    if (!does_match && mismatches_ == nullptr) break;
  }
  return does_match;
}

// A group's actions run once a match uses the group. If they fail, a match without it is sought.
bool Matcher::matches_component(const Expression& shape, const Component& component, const Bag& bag) {
  std::vector<const Part*> refused;
  const SemAct* failed = nullptr;
  while (const std::optional<std::vector<std::uint64_t>> counts =
             find_match(component, bag, refused, meter_)) {
    if (!component.has_group_actions) return true;
    refused.push_back(first_refused(component.conjuncts, component.conjuncts, *counts, failed));
    if (refused.back() == nullptr) return true;
  }
  if (mismatches_ == nullptr) return false;
  return fail(
      {failed != nullptr ? Mismatch::Kind::Action : Mismatch::Kind::Counts, &shape, &component, bag, failed});
}

const Part* Matcher::first_refused(const Part& group, const Part& root,
                                   const std::vector<std::uint64_t>& counts, const SemAct*& failed) {
  for (const Part& part : group.operands) {
    const auto own =
        std::span(counts).subspan(part.first_slot - root.first_slot, part.end_slot - part.first_slot);
    const bool has_triples = std::ranges::any_of(own, [](std::uint64_t count) { return count > 0; });
    const bool is_used = group.kind == TripleExpr::Kind::EachOf || has_triples;
    if (part.constraint != nullptr || !is_used) continue;
    const bool has_turn = part.cardinality.min > 0 || has_triples;
    if (const Part* const inner = has_turn ? first_refused(part, root, counts, failed) : nullptr)
      return inner;
    for (const SemAct& action : part.source->actions) {
      if (actions_.succeeds(action, {.focus = focus_})) continue;
      failed = &action;
      return &part;
    }
  }
  return nullptr;
}

bool Matcher::quietly(FunctionRef<bool()> attempt) {
  std::vector<Mismatch>* const mismatches = std::exchange(mismatches_, nullptr);
  const bool has_succeeded = attempt();
  mismatches_ = mismatches;
  return has_succeeded;
}

bool Matcher::fail(Mismatch mismatch) {
  if (mismatches_ != nullptr) mismatches_->push_back(std::move(mismatch));
  return false;
}

}  // namespace yamlx::shex
