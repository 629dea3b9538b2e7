#include "validators/shex/match/extension_matcher.hpp"

#include <set>

namespace yamlx::shex {

/// One way to divide the arcs.
class ExtensionMatcher::Division {
 public:
  struct Lot {
    ArcClass arcs;
    std::vector<std::uint32_t> takers{};  ///< indices into `Shape::sharers`
    std::vector<std::uint64_t> counts{};  ///< for each of them
  };

  Division(const Shape& shape, const Bag& bag) {
    for (Slot slot = 0; slot < bag.counts.size(); ++slot) {
      if (bag.counts[slot] > 0) add(shape, {{slot}}, bag.counts[slot]);
    }
    for (const auto& [arcs, count] : bag.classes) add(shape, arcs, count);
  }

  [[nodiscard]] const std::vector<Lot>& lots() const { return lots_; }

  [[nodiscard]] bool is_the_only_one() const {
    return std::ranges::all_of(lots_, [](const Lot& lot) { return lot.takers.size() == 1; });
  }

  /// Becomes the next division, or returns false if this was the last.
  bool advance() {
    for (Lot& lot : lots_) {
      const auto first = std::ranges::find_if(lot.counts, [](std::uint64_t count) { return count > 0; });
      const bool is_last = first + 1 == lot.counts.end();
      lot.counts.front() = std::exchange(*first, 0) - (is_last ? 0 : 1);
      if (is_last) continue;
      ++first[1];
      return true;
    }
    return false;
  }

 private:
  void add(const Shape& shape, const ArcClass& arcs, std::uint64_t count) {
    std::set<std::uint32_t> takers;
    for (const Slot slot : arcs.slots) takers.insert(shape.sharers_of_slot[slot]);
    lots_.push_back({arcs, {takers.begin(), takers.end()}, std::vector<std::uint64_t>(takers.size())});
    lots_.back().counts.front() = count;
  }

  std::vector<Lot> lots_;
};

bool ExtensionMatcher::matches(const Expression& shape, const Bag& bag) {
  Division division(*shape.shape, bag);
  if (division.is_the_only_one()) return matches_as_divided(shape, division);
  const bool does_match = matcher_.quietly([&] {
    while (!matches_as_divided(shape, division)) {
      if (!division.advance()) return false;
    }
    return true;
  });
  if (does_match || !matcher_.wants_mismatches()) return does_match;
  for (Mismatch& mismatch : closest_mismatches(shape, bag)) matcher_.fail(std::move(mismatch));
  return false;
}

/// Those of the division that has the fewest. What is wrong in every division is among them.
std::vector<Mismatch> ExtensionMatcher::closest_mismatches(const Expression& shape, const Bag& bag) {
  constexpr std::size_t max_divisions = 1000;
  Division division(*shape.shape, bag);
  const auto mismatches = [&] {
    return matcher_.mismatches_of([&] { matches_as_divided(shape, division); });
  };
  std::vector<Mismatch> fewest = mismatches();
  for (std::size_t count = 1; count < max_divisions && division.advance(); ++count) {
    if (std::vector<Mismatch> own = mismatches(); own.size() < fewest.size()) fewest = std::move(own);
  }
  for (Mismatch& mismatch : fewest) mismatch.divided = &shape;
  return fewest;
}

bool ExtensionMatcher::matches_as_divided(const Expression& shape, const Division& division) {
  constexpr std::uint64_t steps_per_lot = 10;  // it allocates
  const Shape& layout = *shape.shape;
  meter_.spend(layout.constraints.size() + steps_per_lot * (division.lots().size() + 1));
  Bag own;
  own.reset(layout);
  std::vector<std::vector<Share>> shares(layout.extensions.size());
  for (const Division::Lot& lot : division.lots()) {
    std::vector<Slot> own_slots;
    Share share{{}, lot.arcs.is_optional, 0};
    for (const Slot slot : lot.arcs.slots) {
      if (layout.sharers_of_slot[slot] == 0) own_slots.push_back(slot);
      share.constraints.push_back(layout.constraints[slot]);
    }
    for (std::size_t index = 0; index < lot.takers.size(); ++index) {
      share.count = lot.counts[index];
      if (share.count == 0) continue;
      if (lot.takers[index] == 0) own.add(own_slots, share.is_optional, share.count);
      for (const std::uint32_t extension : layout.sharers[lot.takers[index]])
        shares[extension].push_back(share);
    }
  }
  bool does_match = matcher_.matches_own(shape, own);
  for (std::size_t index = 0; index < shares.size() && (does_match || matcher_.wants_mismatches()); ++index) {
    does_match &= satisfies(*layout.extensions[index], shares[index]);
  }
  return does_match;
}

bool ExtensionMatcher::satisfies(const Expression& extension, const std::vector<Share>& shares) {
  meter_.spend(1);
  const auto holds = [&](const Expression* operand) { return satisfies(*operand, shares); };
  const auto holds_quietly = [&](const Expression* operand) {
    return matcher_.quietly([&] { return holds(operand); });
  };
  bool does_hold = false;
  switch (extension.kind) {
    case Expression::Kind::Reference: return holds(extension.definition);
    case Expression::Kind::And: return std::ranges::all_of(extension.operands, holds);
    case Expression::Kind::Shape: return shares_match(extension, shares);
    case Expression::Kind::Or: does_hold = std::ranges::any_of(extension.operands, holds_quietly); break;
    case Expression::Kind::Not: does_hold = !holds_quietly(extension.operands.front()); break;
    default: does_hold = matcher_.satisfies(*extension.check);
  }
  return does_hold || matcher_.fail({Mismatch::Kind::Expression, &extension});
}

bool ExtensionMatcher::shares_match(const Expression& shape, const std::vector<Share>& shares) {
  const Shape& layout = *shape.shape;
  meter_.spend(layout.constraints.size() + shares.size());
  Bag bag;
  bag.reset(layout);
  for (const Share& share : shares) {
    const PredicateUse none;
    const PredicateUse* const found = layout.use_of(share.constraints.front()->predicate);
    const PredicateUse& use = found != nullptr ? *found : none;
    std::vector<Slot> slots = use.forward;
    slots.insert(slots.end(), use.inverse.begin(), use.inverse.end());
    std::erase_if(slots, [&](Slot slot) {
      return std::ranges::count(share.constraints, layout.constraints[slot]) == 0;
    });
    if (!slots.empty()) {
      bag.add(slots, share.is_optional, share.count);
    } else if (!share.is_optional && (use.forward.empty() ? shape.source->is_closed : !use.is_extra)) {
      return matcher_.fail({Mismatch::Kind::Expression, &shape});
    }
  }
  return matcher_.matches(shape, bag);
}

}  // namespace yamlx::shex
