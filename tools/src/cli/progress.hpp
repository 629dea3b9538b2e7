#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "yamlx/stream/io.hpp"

namespace yamlx::tools {

/// Standard error must be a terminal, and no program down a pipe may be using that.
bool can_show_progress(bool uses_standard_output);

/// Counts what a run reads and writes. On a long run it keeps a line about that at the bottom of the
/// terminal.
class Progress : Pinned {
 public:
  using OpenOutput = std::unique_ptr<ByteSink> (*)(const std::string& file);

  Progress(const std::vector<std::string>& files, bool is_shown);
  ~Progress();

  // As the functions of these names. Any thread may use the results, which must not outlive this.
  std::unique_ptr<ByteSource> open_input(const std::string& file);
  std::unique_ptr<ByteSink> open_output(const std::string& file, OpenOutput open = yamlx::open_output);
  std::unique_ptr<ByteSink> open_standard_error();

  /// Counts a file as done that was not read through `open_input`.
  void count_file(const std::string& file);

  /// For --stats.
  [[nodiscard]] std::string statistics();

 private:
  using Clock = std::chrono::steady_clock;
  class Source;
  class Sink;

  void count_read(std::uint64_t size);
  void update();
  void erase();
  [[nodiscard]] std::string line() const;
  [[nodiscard]] double seconds() const;

  const std::vector<std::string>& files_;
  std::unique_ptr<ByteSink> terminal_;  ///< null if nothing is shown
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  Clock::time_point next_update_;
  std::optional<std::uint64_t> total_;  ///< 0 if it cannot be known
  std::uint64_t opened_ = 0;
  std::uint64_t read_ = 0;
  std::uint64_t written_ = 0;
  bool is_on_screen_ = false;
  bool is_at_line_start_ = true;
};

}  // namespace yamlx::tools
