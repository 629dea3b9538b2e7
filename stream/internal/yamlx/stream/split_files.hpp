#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/records.hpp"

namespace yamlx {

/// Any number of output files, which are written all or none. Their texts wait within the memory budget, so
/// until `write_files` no file is open and nothing is on the disk that a failure could leave behind.
class SplitFiles final : public ByteSink {
 public:
  /// The first `given_size` bytes of each path are the user's own, and may lead through symbolic links.
  SplitFiles(MemoryBudget& budget, std::size_t given_size)
      : budget_(budget), given_size_(given_size), texts_(budget), files_(budget) {}

  /// What is written next goes to the end of this file. Returns what `leave_mark` has last said of it, or 0
  /// for a new one.
  std::uint8_t turn_to(std::string_view path);
  void leave_mark(std::uint8_t mark) { file_.mark = mark; }

  void write(std::string_view bytes) override;

  /// `check` is called for each path before any file is changed, and may throw. Throws `RunError`.
  void write_files(FunctionRef<void(const std::string& path)> check);

 private:
  class Transaction;

  /// Its text follows it.
  struct Piece {
    Handle<Piece> next;
    std::uint64_t size = 0;
  };

  struct Entry {
    Records::Text path;
    Handle<Piece> first{};
    Handle<Piece> last{};
    std::uint8_t mark = 0;
  };

  void put_back();
  void copy(const Entry& file, ByteSink& sink) const;

  MemoryBudget& budget_;
  std::size_t given_size_;
  Records texts_;
  KeyStore<Entry> files_;
  std::string path_;  ///< of the current file, whose entry is `file_`
  Entry file_;
};

}  // namespace yamlx
