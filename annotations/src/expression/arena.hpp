#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "yamlx/stream/detail/memory_budget.hpp"

namespace yamlx::annotations::expression {

/// Memory that is given back all at once, in the reverse order of its taking. It is charged to the budget, so
/// that tapes go to disk the sooner.
class Arena : Pinned {
 public:
  struct Mark {
    std::size_t blocks = 0;
    std::size_t used = 0;  ///< of the last
  };

  explicit Arena(MemoryBudget& budget) : budget_(budget) {}
  ~Arena() { drop_blocks(0); }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Aligned for any datum.
  void* take(std::size_t size) {
    size = (size + sizeof(Word) - 1) / sizeof(Word);
    if (blocks_.empty() || size > blocks_.back().size() - used_) add_block(size);
    used_ += size;
    return blocks_.back().data() + used_ - size;
  }

  [[nodiscard]] Mark mark() const { return {blocks_.size(), used_}; }

  /// The first block stays for the next expression, unless it is large.
  void rewind(const Mark& mark) {
    if (blocks_.size() > mark.blocks)
      drop_blocks(std::max<std::size_t>(mark.blocks, blocks_[0].size() == usual_size ? 1 : 0));
    used_ = mark.used;
  }

 private:
  using Word = std::uint64_t;

  static constexpr std::size_t usual_size = 2048;

  [[gnu::noinline]] void add_block(std::size_t size) {
    const std::size_t bytes = blocks_.emplace_back(std::max(size, usual_size)).size() * sizeof(Word);
    used_ = 0;
    size_ += bytes;
    budget_.charge(bytes);
  }

  void drop_blocks(std::size_t kept) {
    for (; blocks_.size() > kept; blocks_.pop_back()) {
      size_ -= blocks_.back().size() * sizeof(Word);
      budget_.refund(blocks_.back().size() * sizeof(Word));
    }
  }

  MemoryBudget& budget_;
  std::vector<std::vector<Word>> blocks_;
  std::size_t used_ = 0;
  std::size_t size_ = 0;
};

}  // namespace yamlx::annotations::expression
