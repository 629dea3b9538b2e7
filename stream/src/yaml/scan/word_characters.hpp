#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace yamlx::yaml {

namespace detail {

using Bytes [[gnu::vector_size(16)]] = unsigned char;

inline bool are_word_characters(Bytes bytes) {
  const auto fit =
      ((bytes | 0x20) - 'a' <= 'z' - 'a') | (bytes - '-' <= '9' - '-') | (bytes == '_') | (bytes == ' ');
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(fit);
  return (halves[0] & halves[1]) == ~std::uint64_t{0};
}

template <typename Part>
Part load(const char* at) {
  Part part;
  std::memcpy(&part, at, sizeof part);
  return part;
}

}  // namespace detail

/// Whether a text that is not empty has only letters, digits, spaces and `-./_`. It looks at 16 bytes at a
/// time; of a shorter text, at its two ends, which overlap.
inline bool has_only_word_characters(std::string_view text) {
  using detail::Bytes;
  using detail::load;
  using Halves [[gnu::vector_size(16)]] = std::uint64_t;
  const char* const begin = text.data();
  const char* const end = begin + text.size();
  if (text.size() >= 16) {
    for (const char* at = begin; at < end - 16; at += 16) {
      if (!detail::are_word_characters(load<Bytes>(at))) return false;
    }
    return detail::are_word_characters(load<Bytes>(end - 16));
  }
  Halves halves;
  if (text.size() >= 8) {
    halves = Halves{load<std::uint64_t>(begin), load<std::uint64_t>(end - 8)};
  } else if (text.size() >= 4) {
    const std::uint64_t ends = load<std::uint32_t>(begin) | std::uint64_t{load<std::uint32_t>(end - 4)}
                                                                << 32U;
    halves = Halves{ends, ends};
  } else {
    const auto eight_times = [](char byte) {
      return static_cast<unsigned char>(byte) * std::uint64_t{0x0101010101010101};
    };
    halves = Halves{eight_times(*begin),
                    eight_times(begin[text.size() / 2]) << 8U | static_cast<unsigned char>(end[-1])};
  }
  return detail::are_word_characters(std::bit_cast<Bytes>(halves));
}

}  // namespace yamlx::yaml
