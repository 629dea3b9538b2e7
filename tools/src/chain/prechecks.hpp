#pragma once

// Checks many files in parallel without having to put findings in order. Spare threads go through the list
// from its end, each with schemas of its own, and only find out which files have nothing to report. The run
// itself goes through it from the start, and skips those.

#include <cstddef>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "chain/chain.hpp"

namespace yamlx::tools {

class Prechecks : Pinned {
 public:
  /// It does nothing if the files are few and small, or if one's verdict could depend on another.
  explicit Prechecks(Chain& chain);
  ~Prechecks();

  /// For each index into the files, in order. If true, that file is valid, and is not empty.
  bool has_passed(std::size_t file);

 private:
  struct File {
    bool is_suitable = false;
    /// If it has passed without loading a dialect: the `dialects_hash`. Its verdict holds only with the same
    /// dialects, and a file may link one for later files.
    std::optional<std::size_t> passed_with{};
  };

  struct Helper {
    std::unique_ptr<Lane> lane;
    std::future<void> work{};
  };

  /// Empty if helpers would be of no use.
  static std::vector<File> survey(const Chain& chain);
  void help();
  std::optional<std::size_t> claim();
  void wait_for_helpers();

  Chain& chain_;
  MemoryBudget& budget_;
  const ChainOptions& options_;
  std::vector<File> files_;
  std::deque<Helper> helpers_;
  std::mutex mutex_;
  std::size_t first_unclaimed_ = 0;
  std::size_t end_of_unclaimed_ = 0;
};

}  // namespace yamlx::tools
