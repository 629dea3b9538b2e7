#include "validators/json_schema/check/judge.hpp"

#include "validators/json_schema/check/assertions.hpp"
#include "validators/json_schema/codes.hpp"

namespace yamlx::json_schema {
namespace {

using List = FaultLog::List;

/// A list takes no more, so that a long valid array costs nothing for the branches that it does not fit.
constexpr std::uint32_t most_held_faults = 1000;

SlotIndex chosen_branch(const Slot& slot, std::span<const Outcome> outcomes) {
  if (slot.condition == no_slot || outcomes[slot.condition].open_doubt() != nullptr) return no_slot;
  return outcomes[slot.condition].is_valid ? slot.then : slot.otherwise;
}

void add_doubt(const Slot& slot, const Diagnostic* doubt, Outcome& outcome) {
  if (doubt == nullptr) return;
  if (slot.use == Use::Reported) throw RunError(*doubt);
  outcome.doubt = doubt;
}

}  // namespace

Judge::Judge(Compiler& compiler, PatternMatcher& matcher, std::function<std::string()> path)
    : matcher_(matcher),
      path_(std::move(path)),
      log_(compiler.context().budget()),
      reporter_(compiler, log_) {}

void Judge::conclude(const Plan& plan, const Subject& subject, Outcomes& outcomes) {
  const std::span<Outcome> all = outcomes.by_slot;
  const Event& head = subject.head;
  for (SlotIndex index = 0; index < plan.slots.size(); ++index) {
    const Slot& slot = plan.slots[index];
    if (slot.use == Use::None) continue;
    Outcome& outcome = all[index];
    add_doubt(slot, slot.schema->flaw.get(), outcome);
    for (const SlotIndex test : {slot.negated, slot.condition}) {
      if (test != no_slot) add_doubt(slot, all[test].open_doubt(), outcome);
    }
    if (slot.schema->is_false) blame(slot, {slot.schema, {}, Fault::Cause::FalseSchema, head}, outcome);
    if (slot.misfit) blame(slot, {.schema = slot.schema, .keyword = *slot.misfit, .found = head}, outcome);
    if (slot.is_active) check_own_keywords(slot, subject, outcome);
    conclude_applicators(plan, slot, subject, all, outcome);
    if (!outcomes.unevaluated.empty()) conclude_unevaluated(plan, index, subject, outcomes);
  }
}

/// Those that apply other subschemas to the same value.
[[gnu::always_inline]] inline void Judge::conclude_applicators(const Plan& plan, const Slot& slot,
                                                               const Subject& subject, std::span<Outcome> all,
                                                               Outcome& outcome) {
  const Event& head = subject.head;
  for (const SlotIndex conjunct : slot.conjuncts) inherit(slot, all[conjunct], head, outcome);
  for (const Slot::Union& choice : slot.unions) conclude_union(plan, slot, choice, head, all, outcome);
  if (slot.negated != no_slot && all[slot.negated].is_surely_valid())
    blame(slot, {.schema = slot.schema, .keyword = Keyword::Not, .found = head}, outcome);
  if (const SlotIndex branch = chosen_branch(slot, all); branch != no_slot)
    inherit(slot, all[branch], head, outcome);
  for (const Slot::Dependent& dependent : slot.dependents) {
    if (subject.marks->has(dependent.trigger)) inherit(slot, all[dependent.slot], head, outcome);
  }
}

void Judge::check_own_keywords(const Slot& slot, const Subject& subject, Outcome& outcome) {
  const Subschema& schema = *slot.schema;
  const Event& head = subject.head;
  const EnumSet<Keyword> violations = head.kind == EventKind::Scalar ? violations_by(head, schema, matcher_)
                                                                     : violations_by(subject.digest, schema);
  violations.for_each([&](Keyword keyword) {
    blame(slot, {&schema, keyword, Fault::Cause::Keyword, head}, outcome);
  });
  if (head.kind == EventKind::SequenceStart) {
    check_count(slot, Keyword::MinItems, Keyword::MaxItems, schema.item_count, subject.children, head,
                outcome);
    if (schema.contains != nullptr && outcome.doubt == nullptr)
      check_count(slot, Keyword::Contains, Keyword::MaxContains, schema.contained, outcome.contained, head,
                  outcome);
  }
  if (head.kind != EventKind::MappingStart) return;
  for (const auto& [source, key, trigger] : slot.requirements) {
    if (subject.marks->has(key) || (trigger != no_mark && !subject.marks->has(trigger))) continue;
    blame(slot, {.schema = &schema, .keyword = source->keyword, .found = head, .missing = source}, outcome,
          Likeness::missing_key);
  }
  check_count(slot, Keyword::MinProperties, Keyword::MaxProperties, schema.property_count, subject.children,
              head, outcome);
}

void Judge::check_count(const Slot& slot, Keyword too_few, Keyword too_many, const CountRange& range,
                        std::uint64_t count, const Event& head, Outcome& outcome) {
  if (count >= range.least && count <= range.most) return;
  blame(slot, {slot.schema, count < range.least ? too_few : too_many, Fault::Cause::Keyword, head, count},
        outcome);
}

void Judge::conclude_union(const Plan& plan, const Slot& slot, const Slot::Union& choice, const Event& head,
                           std::span<Outcome> outcomes, Outcome& outcome) {
  Fault fault{.schema = slot.schema, .keyword = choice.keyword, .found = head};
  const Diagnostic* doubt = nullptr;
  for (const SlotIndex branch : choice.branches) {
    if (doubt == nullptr) doubt = outcomes[branch].open_doubt();
    if (!outcomes[branch].is_surely_valid()) continue;
    if (fault.count == 0) outcome.likeness.add(outcomes[branch].likeness);
    if (fault.count < fault.related.size())
      fault.related[fault.count] = plan.slots[branch].schema->location.node->position;
    ++fault.count;
  }
  if (fault.count > 1 && choice.keyword == Keyword::OneOf) return blame(slot, fault, outcome);
  if (fault.count == 0 || choice.keyword == Keyword::OneOf) add_doubt(slot, doubt, outcome);
  if (fault.count > 0 || doubt != nullptr) return;
  outcome.is_valid = false;
  if (slot.use != Use::Verdict) blame_closest_branch(plan, slot, choice, fault, outcomes, outcome);
}

void Judge::blame_closest_branch(const Plan& plan, const Slot& slot, const Slot::Union& choice,
                                 const Fault& fault, std::span<const Outcome> outcomes, Outcome& outcome) {
  const Event& head = fault.found;
  const auto rank = [&](SlotIndex branch) {
    return std::pair(!plan.slots[branch].is_doomed, outcomes[branch].likeness.rank());
  };
  const SlotIndex closest = *std::ranges::max_element(choice.branches, {}, rank);
  const Likeness& likeness = outcomes[closest].likeness;
  outcome.likeness.add(likeness);
  if (outcomes[closest].faults == List::Empty) return;  // they have been reported

  // If even the closest branch has a wrong discriminator, that is the fault, and the others' values would do
  // too.
  const bool misses_hint = likeness.first_missed_hint != List::Empty;
  rivals_.clear();
  for (const SlotIndex branch : choice.branches) {
    const Outcome& rival = outcomes[branch];
    if (branch == closest) continue;
    if (misses_hint) {
      if (rival.likeness.missed_hints <= likeness.missed_hints)
        rivals_.push_back(rival.likeness.first_missed_hint);
    } else if (head.kind == EventKind::Scalar || rank(branch) == rank(closest)) {
      rivals_.push_back(rival.faults);
    }
  }
  const List meant = outcomes[closest].faults;
  const List list =
      log_.of_union(fault, misses_hint ? log_.joined(likeness.first_missed_hint, meant) : meant, rivals_);
  take_faults(slot.use, {.is_valid = false, .held = 1, .faults = list}, nullptr, head, outcome);
}

// A subschema that has failed evaluates nothing. But if the slot fails for that anyway, the subschema is
// taken to apply, or each of its keys would be one more finding.
void Judge::conclude_unevaluated(const Plan& plan, SlotIndex index, const Subject& subject,
                                 Outcomes& outcomes) {
  group_ = {index};
  auto group = outcomes.unevaluated.lower_bound(group_);
  if (group == outcomes.unevaluated.end() || group->first.front() != index) return;
  applies_.assign(index + 1, false);
  applies_[index] = true;
  for (SlotIndex after = index + 1; after > 0; --after) {
    if (!applies_[after - 1]) continue;
    if (const Diagnostic* const doubt = outcomes.by_slot[after - 1].open_doubt())
      return add_doubt(plan.slots[index], doubt, outcomes.by_slot[index]);
    note_what_applies(plan.slots[after - 1], subject, outcomes);
  }
  for (; group != outcomes.unevaluated.end() && group->first.front() == index; ++group) {
    const auto evaluators = std::span(group->first).subspan(1);
    if (std::ranges::none_of(evaluators, [this](SlotIndex slot) -> bool { return applies_[slot]; }))
      inherit(plan.slots[index], group->second, subject.head, outcomes.by_slot[index]);
  }
}

void Judge::note_what_applies(const Slot& slot, const Subject& subject, Outcomes& outcomes) {
  const auto is_valid = [&outcomes](SlotIndex other) { return outcomes.by_slot[other].is_valid; };
  const auto apply = [this](SlotIndex other) {
    if (other != no_slot) applies_[other] = true;
  };
  std::ranges::for_each(slot.conjuncts, apply);
  for (const Slot::Union& choice : slot.unions) {
    const bool has_failed = std::ranges::none_of(choice.branches, is_valid);
    for (const SlotIndex branch : choice.branches) apply(has_failed || is_valid(branch) ? branch : no_slot);
  }
  if (slot.condition != no_slot && is_valid(slot.condition)) apply(slot.condition);
  apply(chosen_branch(slot, outcomes.by_slot));
  for (const auto& [trigger, dependent] : slot.dependents)
    apply(subject.marks->has(trigger) ? dependent : no_slot);
}

bool Judge::pass_up(const Step& step, const Plan& plan, const Outcomes& outcomes, const Event& head,
                    const Parent& parent) {
  bool holds_faults = false;
  containing_.clear();
  for (const Step::Edge& edge : step.edges) {
    if (edge.seed == Step::Edge::refusal) continue;
    const SlotIndex slot = plan.seed_slots[edge.seed];
    const Outcome& child = outcomes.by_slot[slot];
    add_doubt(parent.plan.slots[edge.parent], child.open_doubt(), parent.outcomes.by_slot[edge.parent]);
    if (edge.role == Step::Edge::Role::Contains) {
      if (!child.is_valid) continue;
      ++parent.outcomes.by_slot[edge.parent].contained;
      containing_.push_back(edge.parent);
      continue;
    }
    if (parent.plan.slots[edge.parent].use == Use::Held)
      holds_faults |= weigh_child(edge, plan.slots[slot], child, parent);
    if (!child.is_valid) holds_faults |= take_from_child(edge, child, head, parent);
  }
  return holds_faults;
}

bool Judge::weigh_child(const Step::Edge& edge, const Slot& slot, const Outcome& child,
                        const Parent& parent) {
  if (edge.role == Step::Edge::Role::Unevaluated) return false;
  Likeness& likeness = parent.outcomes.by_slot[edge.parent].likeness;
  const bool is_listed = edge.role == Step::Edge::Role::Property;
  if (is_listed) likeness.add(Likeness::listed_key);
  if (child.is_valid) likeness.add(Likeness::fitting_child);
  if (slot.is_doomed) likeness.add(Likeness::child_of_wrong_type);
  if (!is_listed || slot.hint == Hint::None) return false;
  const int points = slot.hint == Hint::Constant ? Likeness::constant_child : Likeness::enumerated_child;
  const bool is_first_miss = !child.is_valid && likeness.first_missed_hint == List::Empty;
  likeness.add(Likeness{child.is_valid ? points : -points, child.is_valid && slot.hint == Hint::Constant,
                        static_cast<std::uint16_t>(child.is_valid ? 0 : 1),
                        is_first_miss ? log_.below(parent.way, child.faults) : List::Empty});
  return is_first_miss;
}

bool Judge::refuse_key(const Step& step, const Event& key, const Parent& parent) {
  bool holds_faults = false;
  containing_.clear();
  for (const Step::Edge& edge : step.edges) {
    if (edge.seed != Step::Edge::refusal) continue;
    const Slot& slot = parent.plan.slots[edge.parent];
    const bool is_certain = edge.role != Step::Edge::Role::Unevaluated;
    const Keyword keyword = is_certain ? Keyword::AdditionalProperties : Keyword::UnevaluatedProperties;
    if (edge.evaluators.empty()) parent.outcomes.by_slot[edge.parent].likeness.add(Likeness::unknown_key);
    holds_faults |= take_from_child(
        edge, outcome_of({slot.schema, keyword, Fault::Cause::Keyword, key}, slot.use), key, parent);
  }
  return holds_faults;
}

bool Judge::refuse_repeat(const Event& item, std::uint64_t earlier_index, const Position& earlier,
                          const Parent& parent) {
  bool holds_faults = false;
  for (const SlotIndex index : parent.plan.unique_slots) {
    const Slot& slot = parent.plan.slots[index];
    const Fault fault{slot.schema, Keyword::UniqueItems, Fault::Cause::Keyword, item, earlier_index, nullptr,
                      {earlier}};
    holds_faults |=
        take_faults(slot.use, outcome_of(fault, slot.use), &parent.way, item, parent.outcomes.by_slot[index]);
  }
  return holds_faults;
}

bool Judge::take_from_child(const Step::Edge& edge, const Outcome& child, const Event& head,
                            const Parent& parent) {
  const Use use = parent.plan.slots[edge.parent].use;
  if (edge.role == Step::Edge::Role::Unevaluated) {
    group_ = {edge.parent};
    group_.insert(group_.end(), edge.evaluators.begin(), edge.evaluators.end());
    for (const SlotIndex container : edge.containers) {
      if (std::ranges::count(containing_, container) > 0) group_.push_back(container);
    }
    if (group_.size() > 1) {
      constexpr std::size_t most_groups = 10'000;  // each set of patterns that a key can match may be one
      if (parent.outcomes.unevaluated.size() > most_groups)
        throw InputError(codes::limit, head.position,
                         "too many combinations of subschemas may evaluate this collection");
      return take_faults(std::min(use, Use::Held), child, &parent.way, head,
                         parent.outcomes.unevaluated[group_]);
    }
  }
  return take_faults(use, child, &parent.way, head, parent.outcomes.by_slot[edge.parent]);
}

Outcome Judge::outcome_of(const Fault& fault, Use use) {
  return {.is_valid = false, .held = 1, .faults = use == Use::Verdict ? List::Empty : log_.of(fault)};
}

void Judge::blame(const Slot& slot, const Fault& fault, Outcome& outcome, int points) {
  outcome.likeness.add(points);
  take_faults(slot.use, outcome_of(fault, slot.use), nullptr, fault.found, outcome);
}

void Judge::inherit(const Slot& slot, const Outcome& part, const Event& head, Outcome& outcome) {
  outcome.likeness.add(part.likeness);
  add_doubt(slot, part.open_doubt(), outcome);
  if (!part.is_valid) take_faults(slot.use, part, nullptr, head, outcome);
}

bool Judge::take_faults(Use use, const Outcome& part, const PathStep* way, const Event& head,
                        Outcome& outcome) {
  outcome.is_valid = false;
  if (use == Use::Verdict || part.faults == List::Empty || outcome.is_full) return false;
  if (use == Use::Reported) {
    reporter_.report(part.faults, path_());
    return false;
  }
  outcome.is_full = way != nullptr && outcome.held >= most_held_faults;
  const List list = outcome.is_full ? log_.of({.cause = Fault::Cause::TooMany, .found = head}) : part.faults;
  outcome.faults = log_.joined(outcome.faults, way != nullptr ? log_.below(*way, list) : list);
  outcome.held = std::min(outcome.held + part.held, most_held_faults);
  return true;
}

}  // namespace yamlx::json_schema
