// A maximum flow by shortest augmenting paths. Augmenting never lowers a target's total, so the lower bounds
// are filled first, and what is left then goes in below the upper ones.

#include "validators/shex/match/transport.hpp"

namespace yamlx::shex {
namespace {

class Flow {
 public:
  Flow(std::span<const Supply> supplies, std::size_t target_count, SearchMeter& meter)
      : meter_(meter),
        edges_of_supply_(supplies.size()),
        edges_of_target_(target_count),
        totals_(target_count) {
    for (const Supply& supply : supplies) {
      for (const std::size_t target : supply.targets) {
        edges_of_supply_[left_.size()].push_back(edges_.size());
        edges_of_target_[target].push_back(edges_.size());
        edges_.push_back({left_.size(), target});
      }
      left_.push_back(supply.count);
    }
  }

  void fill(std::span<const Interval> bounds, std::uint64_t Interval::*cap) {
    for (std::size_t supply = 0; supply < left_.size(); ++supply) {
      while (left_[supply] > 0 && augment(supply, bounds, cap)) {
      }
    }
  }

  [[nodiscard]] const std::vector<std::uint64_t>& totals() const { return totals_; }
  [[nodiscard]] bool has_sent_all() const {
    return std::ranges::all_of(left_, [](std::uint64_t count) { return count == 0; });
  }

 private:
  struct Edge {
    std::size_t supply;
    std::size_t target;
    std::uint64_t flow = 0;
  };

  /// The edge `more` gains what the edge `less` loses, which makes room for the step before.
  struct Step {
    std::size_t more;
    std::size_t less;
    std::size_t before;
  };

  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

  bool augment(std::size_t supply, std::span<const Interval> bounds, std::uint64_t Interval::*cap) {
    std::vector<bool> is_reached(totals_.size());
    steps_.clear();
    const auto leave = [&](std::size_t from, std::size_t less, std::size_t before) {
      meter_.spend(edges_of_supply_[from].size());
      for (const std::size_t edge : edges_of_supply_[from]) {
        if (!is_reached[edges_[edge].target]) steps_.push_back({edge, less, before});
        is_reached[edges_[edge].target] = true;
      }
    };
    leave(supply, none, none);
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      const std::size_t target = edges_[steps_[index].more].target;
      if (totals_[target] < bounds[target].*cap) {
        send(supply, index, bounds[target].*cap - totals_[target]);
        return true;
      }
      meter_.spend(edges_of_target_[target].size());
      for (const std::size_t edge : edges_of_target_[target]) {
        if (edges_[edge].flow > 0) leave(edges_[edge].supply, edge, index);
      }
    }
    return false;
  }

  void send(std::size_t supply, std::size_t last, std::uint64_t room) {
    std::uint64_t amount = std::min(room, left_[supply]);
    for (std::size_t index = last; steps_[index].less != none; index = steps_[index].before) {
      amount = std::min(amount, edges_[steps_[index].less].flow);
    }
    for (std::size_t index = last; index != none; index = steps_[index].before) {
      edges_[steps_[index].more].flow += amount;
      if (steps_[index].less != none) edges_[steps_[index].less].flow -= amount;
    }
    left_[supply] -= amount;
    totals_[edges_[steps_[last].more].target] += amount;
  }

  SearchMeter& meter_;
  std::vector<Edge> edges_;
  std::vector<std::vector<std::size_t>> edges_of_supply_;
  std::vector<std::vector<std::size_t>> edges_of_target_;
  std::vector<std::uint64_t> left_;
  std::vector<std::uint64_t> totals_;
  std::vector<Step> steps_;
};

}  // namespace

std::optional<std::vector<std::uint64_t>> transport(std::span<const Supply> supplies,
                                                    std::span<const Interval> bounds, SearchMeter& meter) {
  Flow flow(supplies, bounds.size(), meter);
  flow.fill(bounds, &Interval::min);
  for (std::size_t target = 0; target < bounds.size(); ++target) {
    if (flow.totals()[target] < bounds[target].min) return std::nullopt;
  }
  flow.fill(bounds, &Interval::max);
  return flow.has_sent_all() ? std::optional(flow.totals()) : std::nullopt;
}

}  // namespace yamlx::shex
