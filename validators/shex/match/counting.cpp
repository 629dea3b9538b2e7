// Matching by counts.
//
// Each slot occurs once in its expression. So given how many arcs each slot has, the numbers of times that a
// part can have been repeated form an interval, which follows from those of its operands: EachOf intersects
// them, OneOf adds them, and a cardinality divides them. The arcs match if the whole can have been repeated
// once. For example, `(a ; b{2})+` with 3 a and 6 b has a: [3, 3], b: [6, 6] / [2, 2] = [3, 3], and so
// the whole: [3, 3] / [1, *] = [1, 3].
//
// That also holds if each slot has a range of counts, a *box*. Where arcs have a choice of slots, a flow
// finds a way to share them out within the box, once that has been narrowed to what the expression allows.
// For constraints that are merely listed side by side, any such way is a match. Only within groups can it
// fail to be one, and then the box is split in two. That is exponential at worst: the problem is NP-complete.
//
// tests/validators/shex_properties_test.cpp compares all this with trying every partition.

#include "validators/shex/match/counting.hpp"

#include <fmt/core.h>

#include "validators/shex/match/transport.hpp"

namespace yamlx::shex {
namespace {

constexpr std::uint64_t unbounded = Interval::unbounded;
constexpr Interval nothing{1, 0};

std::uint64_t plus(std::uint64_t left, std::uint64_t right) {
  return left > unbounded - right ? unbounded : left + right;
}

std::uint64_t times(std::uint64_t left, std::uint64_t right) {
  return right != 0 && left > unbounded / right ? unbounded : left * right;
}

Interval intersection(Interval left, Interval right) {
  return {std::max(left.min, right.min), std::min(left.max, right.max)};
}

Interval sum(Interval left, Interval right) {
  return left.is_empty() || right.is_empty() ? nothing
                                             : Interval{plus(left.min, right.min), plus(left.max, right.max)};
}

/// Into how many runs of a length in `cardinality` some number in `turns` can be cut.
Interval quotient(Interval turns, Interval cardinality) {
  if (turns.is_empty() || (turns.min > 0 && cardinality.max == 0)) return nothing;
  return {turns.min == 0 ? 0 : (turns.min - 1) / cardinality.max + 1,
          cardinality.min == 0 || turns.max == unbounded ? unbounded : turns.max / cardinality.min};
}

template <typename Visit>
void for_each_class(const Component& component, const Bag& bag, const Visit& visit) {
  for (auto entry = bag.classes.lower_bound({{component.conjuncts.first_slot}});
       entry != bag.classes.end() && entry->first.slots.front() < component.conjuncts.end_slot; ++entry) {
    visit(entry->first, entry->second);
  }
}

class Search {
 public:
  Search(const Component& component, const Bag& bag, std::span<const Part* const> refused, SearchMeter& meter)
      : root_(component.conjuncts),
        refused_(refused),
        meter_(meter),
        turns_(component.part_count),
        decided_(possible_counts(component, bag)) {
    for_each_class(component, bag, [this](const ArcClass& arcs, std::uint64_t count) {
      Supply& supply = supplies_.emplace_back(Supply{{}, count});
      for (const Slot slot : arcs.slots) supply.targets.push_back(slot - root_.first_slot);
      if (arcs.is_optional) supply.targets.push_back(decided_.size());
    });
    if (supplies_.empty()) return;
    for (std::size_t index = 0; index < decided_.size(); ++index) {
      if (decided_[index].min > 0) supplies_.push_back({{index}, decided_[index].min});
    }
  }

  std::optional<std::vector<std::uint64_t>> run() {
    while (true) {
      meter_.spend(turns_.size());
      box_ = decided_;
      if (repeats(root_, box_).contains(1)) {
        std::optional<std::vector<std::uint64_t>> counts = share_out();
        if (counts && (supplies_.empty() || is_match(*counts))) return counts;
        if (counts && split()) continue;
      }
      if (!take_other_half()) return std::nullopt;
    }
  }

 private:
  struct Split {
    std::size_t index;
    Interval whole;
    std::optional<Interval> other_half;
  };

  /// Notes in `turns_` how often each part's own expression can have been repeated.
  Interval repeats(const Part& part, const std::vector<Interval>& box) {
    Interval turns = part.kind == TripleExpr::Kind::OneOf ? Interval{0, 0} : Interval{0, unbounded};
    if (part.kind == TripleExpr::Kind::Constraint) turns = box[part.first_slot - root_.first_slot];
    for (const Part& operand : part.operands)
      turns = (part.kind == TripleExpr::Kind::OneOf ? sum : intersection)(turns, repeats(operand, box));
    turns_[part.number] = turns;
    return repeats_of_noted(part);
  }

  [[nodiscard]] Interval repeats_of_noted(const Part& part) const {
    const Interval result = quotient(turns_[part.number], part.cardinality);
    return std::ranges::count(refused_, &part) > 0 ? intersection(result, {0, 0}) : result;
  }

  /// Removes from the box what cannot be, if the part is to be repeated so many times.
  void narrow(const Part& part, Interval wanted) {
    wanted = intersection(wanted, repeats_of_noted(part));
    const Interval all = turns_[part.number];
    const Interval turns =
        intersection(all, {times(wanted.min, part.cardinality.min), times(wanted.max, part.cardinality.max)});
    if (part.kind == TripleExpr::Kind::Constraint) box_[part.first_slot - root_.first_slot] = turns;
    for (const Part& operand : part.operands) {
      const Interval own = repeats_of_noted(operand);
      const std::uint64_t others_at_most = all.max == unbounded ? unbounded : all.max - own.max;
      const Interval share{turns.min - std::min(turns.min, others_at_most),
                           turns.max == unbounded ? unbounded : turns.max - (all.min - own.min)};
      narrow(operand, part.kind == TripleExpr::Kind::OneOf ? share : turns);
    }
  }

  std::optional<std::vector<std::uint64_t>> share_out() {
    if (supplies_.empty()) {
      std::vector<std::uint64_t> counts;
      for (const Interval& count : box_) counts.push_back(count.min);
      return counts;
    }
    narrow(root_, {1, 1});
    box_.push_back({0, unbounded});  // for the optional arcs that stay unmatched
    return transport(supplies_, box_, meter_);
  }

  bool is_match(const std::vector<std::uint64_t>& counts) {
    std::vector<Interval> point;
    point.reserve(counts.size());
    for (const std::uint64_t count : counts) point.push_back({count, count});
    return repeats(root_, point).contains(1);
  }

  /// Right after `is_match`, in a conjunct that has failed it.
  bool split() {
    for (const Part& conjunct : root_.operands) {
      if (repeats_of_noted(conjunct).contains(1)) continue;
      for (Slot slot = conjunct.first_slot; slot < conjunct.end_slot; ++slot) {
        const std::size_t index = slot - root_.first_slot;
        const Interval range = box_[index];
        if (range.min == range.max) continue;
        const std::uint64_t middle = range.min == 0 ? 0 : range.min + (range.max - range.min) / 2;
        splits_.push_back({index, decided_[index], Interval{range.min, middle}});
        decided_[index] = {middle + 1, range.max};
        return true;
      }
    }
    return false;
  }

  bool take_other_half() {
    for (; !splits_.empty(); splits_.pop_back()) {
      Split& last = splits_.back();
      decided_[last.index] = last.other_half.value_or(last.whole);
      if (std::exchange(last.other_half, std::nullopt)) return true;
    }
    return false;
  }

  const Part& root_;
  std::span<const Part* const> refused_;
  SearchMeter& meter_;
  std::vector<Supply> supplies_;
  std::vector<Interval> turns_;    ///< by part
  std::vector<Interval> decided_;  ///< the box, as the splits leave it
  std::vector<Interval> box_;      ///< the same, narrowed
  std::vector<Split> splits_;
};

}  // namespace

void SearchMeter::refuse() const {
  throw InputError(
      codes::limit, position_,
      fmt::format("dividing this node's triples among the constraints that share their predicates takes more "
                  "than {} steps; --max-search raises this limit",
                  limit_));
}

std::vector<Interval> possible_counts(const Component& component, const Bag& bag) {
  const Part& root = component.conjuncts;
  std::vector<Interval> counts;
  for (Slot slot = root.first_slot; slot < root.end_slot; ++slot)
    counts.push_back({bag.counts[slot], bag.counts[slot]});
  for_each_class(component, bag, [&](const ArcClass& arcs, std::uint64_t count) {
    for (const Slot slot : arcs.slots) counts[slot - root.first_slot].max += count;
  });
  return counts;
}

std::optional<std::vector<std::uint64_t>> find_match(const Component& component, const Bag& bag,
                                                     std::span<const Part* const> refused,
                                                     SearchMeter& meter) {
  return Search(component, bag, refused, meter).run();
}

}  // namespace yamlx::shex
