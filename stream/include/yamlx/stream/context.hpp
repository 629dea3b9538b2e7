#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "yamlx/stream/allowed_folders.hpp"
#include "yamlx/stream/detail/links.hpp"
#include "yamlx/stream/detail/memory_budget.hpp"
#include "yamlx/stream/origins.hpp"

namespace yamlx {

inline constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;

/// docs/limits.md explains them.
struct Limits {
  /// More could overflow the call stack.
  static constexpr std::size_t highest_recursion = 2000;

  std::uint64_t memory = 256 * mebibyte;
  std::string temp_dir{};  ///< empty for $TMPDIR, else /tmp
  std::size_t max_depth = 1000;
  std::size_t max_recursion = 500;
  std::uint64_t max_expansion = 200'000'000;
  std::uint64_t max_backtracking = 10'000'000;

  // For the library's own use.
  std::size_t scalar_ceiling = 1024 * mebibyte;  ///< whatever the memory

  /// What tapes and key stores may keep in memory. The rest is for what has to be there whole.
  [[nodiscard]] std::uint64_t store_memory() const { return std::min(memory, memory / 2 + 8 * mebibyte); }

  /// Several stages may each have a copy of a scalar.
  [[nodiscard]] std::size_t max_scalar_size() const {
    return std::min(std::max(memory / 16, 2 * mebibyte), scalar_ceiling);
  }

  /// Of a text that goes into an IRI. Encoding may triple it.
  [[nodiscard]] std::size_t max_name_size() const { return max_scalar_size() / 8; }

  [[nodiscard]] std::uint64_t max_schema_size() const { return std::max(memory / 4, 4 * mebibyte); }
  [[nodiscard]] std::size_t recursion_limit() const { return std::min(max_recursion, highest_recursion); }

  void check_depth(std::size_t depth, const Position& position) const {
    if (depth > max_depth) refuse_depth(position);
  }
  void check_recursion(std::size_t depth, const Position& position, std::string_view what) const {
    if (depth > recursion_limit()) refuse_recursion(position, what);
  }
  void check_name_size(std::size_t size, const Position& position) const;

  [[noreturn]] void refuse_depth(const Position& position) const;
  [[noreturn]] void refuse_recursion(const Position& position, std::string_view what) const;
  [[noreturn]] void refuse_scalar_size(const Position& position) const;
  [[noreturn]] static void refuse_schema_size(const Position& position);
  [[noreturn]] void refuse_expansion(const Position& position) const;
};

/// What the stages of one run share. It must outlive them.
class Context : Pinned {
 public:
  explicit Context(Limits limits = {})
      : limits_(std::move(limits)), budget_(limits_.store_memory(), limits_.temp_dir), origins_(budget_) {}

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] Origins& origins() { return origins_; }
  [[nodiscard]] AllowedFolders& allowed_folders() { return allowed_folders_; }

  // For the library's own use.
  /// For a run that uses schemas whose positions are those of `earlier`.
  Context(Limits limits, const Origins& earlier)
      : limits_(std::move(limits)),
        budget_(limits_.store_memory(), limits_.temp_dir),
        origins_(budget_, &earlier) {}

  [[nodiscard]] MemoryBudget& budget() { return budget_; }
  [[nodiscard]] Links& links() { return links_; }

  /// The options for reading data that schemas follow too.
  struct SchemaReading {
    std::string encoding{};
    bool allows_duplicate_keys = false;
  };
  [[nodiscard]] SchemaReading& schema_reading() { return schema_reading_; }

 private:
  Limits limits_;
  MemoryBudget budget_;
  Origins origins_;
  AllowedFolders allowed_folders_;
  Links links_{origins_, allowed_folders_};
  SchemaReading schema_reading_;
};

}  // namespace yamlx
