#pragma once

#include <compare>
#include <cstdint>
#include <optional>

#include "validators/core/codes.hpp"

namespace yamlx::values {

enum class BoundKind : std::uint8_t { MinInclusive, MinExclusive, MaxInclusive, MaxExclusive };

/// `order` is that of a value to the bound. A value that has no order is within no bound.
constexpr bool is_within(BoundKind kind, std::partial_ordering order) {
  switch (kind) {
    case BoundKind::MinInclusive: return std::is_gteq(order);
    case BoundKind::MinExclusive: return std::is_gt(order);
    case BoundKind::MaxInclusive: return std::is_lteq(order);
    default: return std::is_lt(order);
  }
}

/// Inclusive bounds on numbers or lengths. Either may be absent.
template <typename Number>
struct Bounds {
  std::optional<Number> min{};
  std::optional<Number> max{};

  [[nodiscard]] bool is_open() const { return !min && !max; }

  /// `codes::minimum`, `codes::maximum` or nothing. `number` is absent for a value that is no number.
  [[nodiscard]] std::optional<Code> violation_by(const std::optional<Number>& number) const {
    if (min && !(number && is_within(BoundKind::MinInclusive, *number <=> *min))) return codes::minimum;
    if (max && !(number && is_within(BoundKind::MaxInclusive, *number <=> *max))) return codes::maximum;
    return std::nullopt;
  }

  friend bool operator==(const Bounds&, const Bounds&) = default;
};

}  // namespace yamlx::values
