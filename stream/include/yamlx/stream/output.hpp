#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "yamlx/stream/io.hpp"

namespace yamlx {

/// The buffer between a writer and its `ByteSink`. Nothing is written on destruction: call `flush`.
class Output : Pinned {
 public:
  explicit Output(ByteSink& sink) : sink_(sink), buffer_(capacity) {}

  void put(char byte) {
    if (size_ == capacity) flush();
    buffer_[size_++] = byte;
  }

  void put(std::string_view text) {
    if (text.size() > capacity - size_) return put_long(text);
    std::copy_n(text.data(), text.size(), buffer_.data() + size_);
    size_ += text.size();
  }

  void put_spaces(std::size_t count) {
    // Filling a fixed size takes two instructions, where a variable one takes a call.
    constexpr std::size_t step = 32;
    while (count > 0) {
      if (step > capacity - size_) flush();
      std::fill_n(buffer_.data() + size_, step, ' ');
      size_ += std::min(count, step);
      count -= std::min(count, step);
    }
  }

  void flush();

  /// Whether anything has been put.
  [[nodiscard]] bool has_begun() const { return size_ > 0 || has_flushed_; }

 private:
  static constexpr std::size_t capacity = std::size_t{64} * 1024;

  void put_long(std::string_view text);

  ByteSink& sink_;
  std::vector<char> buffer_;
  std::size_t size_ = 0;
  bool has_flushed_ = false;
};

}  // namespace yamlx
