#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <memory>
#include <string_view>

#include "yamlx/stream/detail/copy_text.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// The buffer between a writer and its `ByteSink`. Nothing is written on destruction: call `flush`.
class Output : Pinned {
 public:
  /// The most that `reserve` can be asked for.
  static constexpr std::size_t capacity = std::size_t{64} * 1024;

  explicit Output(ByteSink& sink)
      : sink_(sink),
        buffer_(std::make_unique_for_overwrite<Buffer>()),
        next_(buffer_->data()),
        end_(next_ + capacity) {}

  /// Room to write to directly. `commit` then says how far it was used.
  char* reserve(std::size_t size) {
    assert(size <= capacity);
    if (size > room()) flush();
    return next_;
  }
  void commit(char* end) {
    assert(end >= buffer_->data() && end <= end_);
    next_ = end;
  }

  void put(char byte) {
    char* const at = reserve(1);
    commit(at + 1);
    *at = byte;
  }

  [[gnu::always_inline]] void put(std::string_view text) {
    if (text.size() > room()) return put_long(text);
    commit(copy_text(text, next_));
  }

  /// Filling a fixed size takes two instructions, where a variable one takes a call.
  static constexpr std::size_t space_step = 32;

  void put_spaces(std::size_t count) {
    for (; count > 0; count -= std::min(count, space_step)) {
      char* const at = reserve(space_step);
      commit(at + std::min(count, space_step));
      std::fill_n(at, space_step, ' ');
    }
  }

  void flush();

  /// Whether anything has been put.
  [[nodiscard]] bool has_begun() const { return room() < capacity || has_flushed_; }

 private:
  using Buffer = std::array<char, capacity>;

  [[nodiscard]] std::size_t room() const { return static_cast<std::size_t>(end_ - next_); }
  void put_long(std::string_view text);

  ByteSink& sink_;
  std::unique_ptr<Buffer> buffer_;
  char* next_;
  char* end_;
  bool has_flushed_ = false;
};

}  // namespace yamlx
