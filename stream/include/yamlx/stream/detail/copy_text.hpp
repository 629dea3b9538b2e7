#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

namespace yamlx {

template <std::size_t Width>
[[gnu::always_inline]] inline void copy_both_ends(std::string_view text, char* target) {
  std::memcpy(target, text.data(), Width);
  std::memcpy(target + text.size() - Width, text.data() + text.size() - Width, Width);
}

/// Like `memcpy`, and returns the end of the copy. Most texts are a few bytes long, and two overlapping moves
/// copy those in less time than a call takes.
[[gnu::always_inline]] inline char* copy_text(std::string_view text, char* target) {
  const std::size_t size = text.size();
  if (size < 4) {
    if (size > 0) {
      copy_both_ends<1>(text, target);
      target[size / 2] = text[size / 2];
    }
  } else if (size < 8) {
    copy_both_ends<4>(text, target);
  } else if (size <= 16) {
    copy_both_ends<8>(text, target);
  } else if (size <= 32) {
    copy_both_ends<16>(text, target);
  } else {
    std::memcpy(target, text.data(), size);
  }
  return target + size;
}

template <std::size_t Width>
[[gnu::always_inline]] inline bool same_both_ends(const char* left, const char* right, std::size_t size) {
  return std::memcmp(left, right, Width) == 0 &&
         std::memcmp(left + size - Width, right + size - Width, Width) == 0;
}

/// Like `==`, and as quick for short texts.
[[gnu::always_inline]] inline bool same_text(std::string_view left, std::string_view right) {
  const std::size_t size = left.size();
  if (size != right.size()) return false;
  if (size >= 4 && size <= 8) return same_both_ends<4>(left.data(), right.data(), size);
  if (size > 8 && size <= 16) return same_both_ends<8>(left.data(), right.data(), size);
  if (size == 2 || size == 3) return same_both_ends<2>(left.data(), right.data(), size);
  return left == right;
}

}  // namespace yamlx
