#pragma once

// The writers' tests for texts that need no quotes or no escapes.

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace yamlx {

using Bytes [[gnu::vector_size(16)]] = unsigned char;

namespace detail {

template <typename Part>
Part load(const char* at) {
  Part part;
  std::memcpy(&part, at, sizeof part);
  return part;
}

}  // namespace detail

/// Whether each byte of a text that is not empty passes the test, which compares `Bytes`. It looks at 16
/// bytes at a time; of a shorter text, at its two ends, which overlap.
template <typename Test>
[[gnu::always_inline]] inline bool each_byte_passes(std::string_view text, Test test) {
  const auto all_pass = [test](Bytes bytes) {
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(test(bytes));
    return (halves[0] & halves[1]) == ~std::uint64_t{0};
  };
  using detail::load;
  using Halves [[gnu::vector_size(16)]] = std::uint64_t;
  const char* const begin = text.data();
  const char* const end = begin + text.size();
  if (text.size() >= 16) {
    for (const char* at = begin; at < end - 16; at += 16) {
      if (!all_pass(load<Bytes>(at))) return false;
    }
    return all_pass(load<Bytes>(end - 16));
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
  return all_pass(std::bit_cast<Bytes>(halves));
}

/// Letters, digits, spaces and `-./_`.
inline bool has_only_word_characters(std::string_view text) {
  return each_byte_passes(text, [](Bytes bytes) {
    return ((bytes | 0x20) - 'a' <= 'z' - 'a') | (bytes - '-' <= '9' - '-') | (bytes == '_') | (bytes == ' ');
  });
}

/// Printable ASCII other than the double quote and the backslash.
inline bool has_only_quotable_ascii(std::string_view text) {
  return each_byte_passes(
      text, [](Bytes bytes) { return (bytes - ' ' <= '~' - ' ') & (bytes != '"') & (bytes != '\\'); });
}

}  // namespace yamlx
