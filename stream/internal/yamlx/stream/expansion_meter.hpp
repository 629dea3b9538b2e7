#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "yamlx/stream/context.hpp"

namespace yamlx {

/// Counts what loops and aliases produce in one document, against `Limits::max_expansion` and a multiple of
/// the input.
class ExpansionMeter {
 public:
  /// An event that is stored or compared takes about as long as so many that only pass.
  static constexpr std::int64_t slow = 8;

  explicit ExpansionMeter(const Limits& limits) : limits_(limits) { reset(); }

  /// For one event with this text. `cause` is the place to report.
  void count(std::string_view text, const Position& cause, std::int64_t weight = 1) {
    left_ -= weight * cost_of(text.size());
    if (left_ < 0) limits_.refuse_expansion(cause);
  }

  static std::int64_t cost_of(std::uint64_t text_size) {
    constexpr std::uint64_t text_per_event = 16;
    return static_cast<std::int64_t>(1 + text_size / text_per_event);
  }

  /// For several events at once. If false, nothing has been counted.
  bool try_spend(std::int64_t cost) {
    if (cost > left_) return false;
    left_ -= cost;
    return true;
  }

  /// Refuses at once what is known to give more events than are left.
  void expect(std::uint64_t events, const Position& cause) const {
    if (events > static_cast<std::uint64_t>(left_)) limits_.refuse_expansion(cause);
  }

  /// For so many bytes of input. This document and each later one may use them several times over.
  void allow(std::uint64_t size) {
    const std::int64_t more = 4 * slow * cost_of(size);
    allowed_ += more;
    left_ += more;
  }

  void reset() {
    left_ = allowed_ + static_cast<std::int64_t>(std::min(limits_.max_expansion, std::uint64_t{1} << 62U));
  }

  [[nodiscard]] const Limits& limits() const { return limits_; }

 private:
  const Limits& limits_;
  std::int64_t allowed_ = 0;
  std::int64_t left_ = 0;
};

}  // namespace yamlx
