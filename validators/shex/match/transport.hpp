#pragma once

#include <optional>
#include <span>
#include <vector>

#include "validators/shex/match/bag.hpp"

namespace yamlx::shex {

struct Supply {
  std::vector<std::size_t> targets;
  std::uint64_t count = 0;
};

/// Sends all of each supply to its targets, so that each target's total is within its bounds. Returns the
/// totals, or nothing if that cannot be done. The time does not depend on the counts.
std::optional<std::vector<std::uint64_t>> transport(std::span<const Supply> supplies,
                                                    std::span<const Interval> bounds, SearchMeter& meter);

}  // namespace yamlx::shex
