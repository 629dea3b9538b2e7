#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "yamlx/stream/allowed_folders.hpp"
#include "yamlx/stream/links.hpp"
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
  [[nodiscard]] std::size_t max_scalar_size() const {
    return std::clamp(memory / 8, 2 * mebibyte, 1024 * mebibyte);
  }

  /// A schema is in memory whole too.
  [[nodiscard]] std::uint64_t max_schema_size() const { return std::max(memory / 4, 4 * mebibyte); }

  void check_depth(std::size_t depth, const Position& position) const {
    if (depth > max_depth) refuse_depth(position);
  }
  [[noreturn]] void refuse_depth(const Position& position) const;
  [[noreturn]] void refuse_scalar_size(const Position& position) const;
  [[noreturn]] static void refuse_schema_size(const Position& position);
  [[noreturn]] void refuse_expansion(const Position& position) const;

  static void check_recursion(std::size_t depth, const Position& position, std::string_view what) {
    if (depth > max_recursion) refuse_recursion(position, what);
  }
  [[noreturn]] static void refuse_recursion(const Position& position, std::string_view what);
};

/// Counts what loops and aliases produce in one document, against `Limits::max_expansion`.
class ExpansionMeter {
 public:
  explicit ExpansionMeter(const Limits& limits) : limits_(limits) { reset(); }

  /// For one event with this text. `cause` is the place to report.
  void count(std::string_view text, const Position& cause) {
    left_ -= cost_of(text);
    if (left_ < 0) limits_.refuse_expansion(cause);
  }

  static std::int64_t cost_of(std::string_view text) {
    constexpr std::size_t text_per_event = 16;
    return static_cast<std::int64_t>(1 + text.size() / text_per_event);
  }

  /// For several events at once. If false, nothing has been counted.
  bool try_spend(std::int64_t cost) {
    if (cost > left_) return false;
    left_ -= cost;
    return true;
  }

  /// Makes room for an event of the input, which is no expansion but will be counted like one.
  void allow(std::string_view text) { left_ += cost_of(text); }

  void reset() {
    left_ = static_cast<std::int64_t>(std::min(limits_.max_expansion, std::uint64_t{1} << 62U));
  }

 private:
  const Limits& limits_;
  std::int64_t left_ = 0;
};

/// What the stages of one run share. It must outlive them.
class Context : Pinned {
 public:
  explicit Context(Limits limits = {})
      : limits_(std::move(limits)), budget_(limits_.memory, limits_.temp_dir), origins_(budget_) {}

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] MemoryBudget& budget() { return budget_; }
  [[nodiscard]] Origins& origins() { return origins_; }
  [[nodiscard]] AllowedFolders& allowed_folders() { return allowed_folders_; }
  [[nodiscard]] Links& links() { return links_; }

 private:
  Limits limits_;
  MemoryBudget budget_;
  Origins origins_;
  AllowedFolders allowed_folders_;
  Links links_{origins_, allowed_folders_};
};

}  // namespace yamlx
