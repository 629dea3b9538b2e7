#pragma once

// Checks many files in parallel. Spare threads go through the list from its end, and only look for valid
// files, which the main thread then skips. That goes through it from the start and checks the others itself,
// so findings stay in order.

#include <cstddef>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "pipeline/checks.hpp"

namespace yamlx::tools {

class Prechecks : Pinned {
 public:
  /// It does nothing if the files are few and small, or if one's verdict could depend on another.
  Prechecks(Run& run, const Schemas& schemas);
  ~Prechecks();

  /// For each index into the files, in order. If true, that file is valid, and is not empty.
  bool has_passed(std::size_t file);

 private:
  struct File {
    bool is_suitable = false;
    bool has_passed = false;
  };

  struct Helper {
    std::unique_ptr<Lane> lane;
    std::future<void> work{};
    std::optional<annotations::ExternalValues::Paths> unread{};  ///< once it has expanded a file
  };

  /// Tells which files a helper may check. The result is empty if helpers would be of no use.
  static std::vector<File> survey(const RunOptions& options);
  void help(Helper& helper);
  std::optional<std::size_t> claim();
  void wait_for_helpers();

  Run& run_;
  const Schemas& schemas_;
  MemoryBudget& budget_;
  const RunOptions& options_;
  std::vector<File> files_;
  std::deque<Helper> helpers_;
  std::mutex mutex_;
  std::size_t first_unclaimed_ = 0;
  std::size_t end_of_unclaimed_ = 0;
};

}  // namespace yamlx::tools
