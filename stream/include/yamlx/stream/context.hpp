#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "yamlx/stream/memory_budget.hpp"
#include "yamlx/stream/origins.hpp"

namespace yamlx {

inline constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;

struct Limits {
  /// No option raises this one: it bounds what is done by recursion, and so protects the call stack.
  static constexpr std::size_t max_recursion = 500;

  std::uint64_t memory = 256 * mebibyte;
  std::string temp_dir{};  ///< empty for $TMPDIR, else /tmp
  std::size_t max_depth = 1000;
  std::uint64_t max_expansion = 200'000'000;

  /// A scalar has to be in memory whole, and several stages may each have a copy.
  [[nodiscard]] std::size_t max_scalar_size() const { return std::max(memory / 8, 2 * mebibyte); }

  void check_depth(std::size_t depth, const Position& position) const {
    if (depth > max_depth) refuse_depth(position);
  }
  [[noreturn]] void refuse_depth(const Position& position) const;
  [[noreturn]] void refuse_scalar_size(const Position& position) const;
  [[noreturn]] void refuse_expansion(const Position& position) const;
  static void check_recursion(std::size_t depth, const Position& position, std::string_view what);
};

/// Counts what loops and aliases produce in one document, against `Limits::max_expansion`.
class ExpansionMeter {
 public:
  explicit ExpansionMeter(const Limits& limits) : limits_(limits) {}

  /// For one event with this text. `cause` is the place to report.
  void count(std::string_view text, const Position& cause) {
    constexpr std::size_t text_per_event = 16;
    used_ += 1 + text.size() / text_per_event;
    if (used_ > limits_.max_expansion) limits_.refuse_expansion(cause);
  }
  void reset() { used_ = 0; }

 private:
  const Limits& limits_;
  std::uint64_t used_ = 0;
};

/// What the stages of one run share. It must outlive them.
class Context : Pinned {
 public:
  explicit Context(Limits limits = {})
      : limits_(std::move(limits)), budget_(limits_.memory, limits_.temp_dir), origins_(budget_) {}

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] MemoryBudget& budget() { return budget_; }
  [[nodiscard]] Origins& origins() { return origins_; }

 private:
  Limits limits_;
  MemoryBudget budget_;
  Origins origins_;
};

}  // namespace yamlx
