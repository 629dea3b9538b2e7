#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <utility>

#include "yamlx/stream/sink.hpp"

namespace yamlx {

/// The memory that all of a run's tapes and key stores share, and where they go once it is used up.
class MemoryBudget : Pinned {
 public:
  MemoryBudget(std::uint64_t bytes, std::string temp_dir) : limit_(bytes), temp_dir_(std::move(temp_dir)) {}

  [[nodiscard]] bool has_room_for(std::uint64_t bytes) const { return used_ + bytes <= limit_; }
  void charge(std::uint64_t bytes) { used_ += bytes; }
  void refund(std::uint64_t bytes) { used_ -= bytes; }

  [[nodiscard]] std::uint64_t used() const { return used_; }
  [[nodiscard]] const std::string& temp_dir() const { return temp_dir_; }

 private:
  std::uint64_t limit_;
  std::atomic<std::uint64_t> used_ = 0;
  std::string temp_dir_;
};

}  // namespace yamlx
