#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <string>

#include "yamlx/stream/sink.hpp"

namespace yamlx {

class PageStock;
class SpareRegions;

/// The memory that all of a run's tapes and key stores share, and where they go once it is used up. Any
/// thread may use it.
class MemoryBudget : Pinned {
 public:
  struct alignas(std::uint64_t) Page : std::array<char, 4096> {};

  /// What one page costs, with its entries in the tables of pages.
  static constexpr std::size_t page_cost = sizeof(Page) + 32;

  MemoryBudget(std::uint64_t bytes, std::string temp_dir);
  ~MemoryBudget();

  [[nodiscard]] bool has_room_for(std::uint64_t bytes) const { return used_ + bytes <= limit_; }
  [[nodiscard]] std::uint64_t room() const { return limit_ - std::min(limit_, used()); }

  /// What bulk data leaves free, for the indexes and caches that make it usable once it is on disk.
  [[nodiscard]] std::uint64_t reserve() const { return limit_ / 8; }

  void charge(std::uint64_t bytes) { used_ += bytes; }
  void refund(std::uint64_t bytes) { used_ -= bytes; }

  // These charge and refund. A page comes with any content, and lasts as long as the budget.
  Page& take_page();
  void give_back(Page& page);

  [[nodiscard]] std::uint64_t used() const { return used_; }
  [[nodiscard]] const std::string& temp_dir() const { return temp_dir_; }
  [[nodiscard]] SpareRegions& spare_regions() { return *spare_regions_; }

 private:
  std::uint64_t limit_;
  std::atomic<std::uint64_t> used_ = 0;
  std::string temp_dir_;
  std::unique_ptr<SpareRegions> spare_regions_;
  std::unique_ptr<PageStock> pages_;
};

}  // namespace yamlx
