#pragma once

#include <optional>
#include <span>
#include <vector>

#include "validators/shex/match/bag.hpp"

namespace yamlx::shex {

/// How many arcs each slot of the component could have at least and at most, from its first slot on.
std::vector<Interval> possible_counts(const Component& component, const Bag& bag);

/// How many arcs each slot of the component has in some match, from its first slot on; nothing if there is no
/// match. The groups in `refused` may not be used.
std::optional<std::vector<std::uint64_t>> find_match(const Component& component, const Bag& bag,
                                                     std::span<const Part* const> refused,
                                                     SearchMeter& meter);

}  // namespace yamlx::shex
