#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "yamlx/stream/detail/memory_budget.hpp"
#include "yamlx/stream/thread_pool.hpp"

namespace yamlx::compression {

/// Calls a reading function on another thread, a few blocks ahead. Its bytes and its error come in their
/// order. The function must never wait for long, since it cannot be cancelled.
class ReadAhead : Pinned {
 public:
  using Read = std::function<std::size_t(std::span<char>)>;

  static constexpr std::size_t block_size = std::size_t{256} * 1024;

  ReadAhead(std::unique_ptr<Lane> lane, MemoryBudget& budget, Read read)
      : lane_(std::move(lane)), budget_(budget), read_(std::move(read)) {
    budget_.charge(blocks_.size() * block_size);
    for (Block& block : blocks_) request(block);
  }

  ~ReadAhead() {
    for (const Block& block : blocks_) {
      if (block.filling.valid()) block.filling.wait();
    }
    budget_.refund(blocks_.size() * block_size);
  }

  std::size_t read(std::span<char> buffer) {
    Block& block = blocks_[next_ % blocks_.size()];
    if (block.filling.valid()) block.filling.get();
    const std::size_t size = block.unread.copy(buffer.data(), buffer.size());
    block.unread.remove_prefix(size);
    if (size > 0 && block.unread.empty()) {
      request(block);
      ++next_;
    }
    return size;
  }

 private:
  struct Block {
    std::vector<char> bytes = std::vector<char>(block_size);
    std::string_view unread;
    std::future<void> filling;
  };

  void request(Block& block) {
    block.filling = lane_->post([this, &block] {
      if (has_failed_) return;
      has_failed_ = true;  // unless the next line returns
      block.unread = {block.bytes.data(), read_(block.bytes)};
      has_failed_ = false;
    });
  }

  std::unique_ptr<Lane> lane_;
  MemoryBudget& budget_;
  Read read_;
  std::array<Block, 4> blocks_;
  std::size_t next_ = 0;
  bool has_failed_ = false;  ///< the lane's own
};

}  // namespace yamlx::compression
