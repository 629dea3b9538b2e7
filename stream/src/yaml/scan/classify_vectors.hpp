#pragma once

#include <cstring>

#include "yaml/scan/classify.hpp"

namespace yamlx::yaml {

/// The vector pass for any width. `Lanes::Bytes` is one of the compiler's vectors of signed bytes, and
/// `Lanes::bits` gathers one bit from each lane of a comparison.
template <typename Lanes>
void classify_vectors(const char* text, std::size_t blocks, BlockMasks* masks) {
  using Bytes = typename Lanes::Bytes;
  for (; blocks > 0; --blocks, text += block_size, ++masks) {
    BlockMasks block{};
#pragma GCC unroll 4
    for (std::size_t offset = 0; offset < block_size; offset += sizeof(Bytes)) {
      Bytes bytes;
      std::memcpy(&bytes, text + offset, sizeof bytes);
      const Bytes folded = bytes | 0x20;  // "[" becomes "{", and "]" becomes "}"
      const Bytes line_ends = (bytes == '\n') | (bytes == 0);
      const Bytes indicators = (bytes == ':') | (bytes == '#') | (bytes == ',') | (bytes == ')') |
                               (folded == '{') | (folded == '}');
      const Bytes quotes = (bytes == '"') | (bytes == '\'') | (bytes == '\\');
      // Non-ASCII bytes are negative.
      const Bytes unusual = ((bytes < ' ') & (bytes != '\n') & (bytes != '\t')) | (bytes == 0x7F);
      block.line_ends |= Lanes::bits(line_ends) << offset;
      block.indicators |= Lanes::bits(indicators | line_ends) << offset;
      block.quotes |= Lanes::bits(quotes | line_ends) << offset;
      block.unusual |= Lanes::bits(unusual) << offset;
    }
    *masks = block;
  }
}

/// The lanes at which a character turns out not to be ordinary, or may. Each byte is judged by the three
/// before it. Bytes are signed here, so 0x80 is the least and 0xFF is just below ASCII.
template <typename Lanes>
typename Lanes::Bytes suspects_at(const char* text) {
  using Bytes = typename Lanes::Bytes;
  const auto back = [text](std::size_t distance) {
    Bytes bytes;
    std::memcpy(&bytes, text - distance, sizeof bytes);
    return bytes;
  };
  const auto byte = [](int value) { return Bytes{} + static_cast<signed char>(value); };
  const auto starts_with = [&](Bytes bytes, int ones) { return (bytes & byte(ones)) == byte(ones); };
  const Bytes own = back(0);
  const Bytes last = back(1);
  const Bytes must_continue =
      starts_with(last, 0xC0) | starts_with(back(2), 0xE0) | starts_with(back(3), 0xF0);
  const Bytes malformed =
      (must_continue ^ (own < byte(0xC0))) | ((own | 1) == byte(0xC1)) | ((own > byte(0xF4)) & (own < 0));
  const Bytes out_of_range =
      ((last == byte(0xE0)) & (own < byte(0xA0))) | ((last == byte(0xED)) & (own > byte(0x9F))) |
      ((last == byte(0xF0)) & (own < byte(0x90))) | ((last == byte(0xF4)) & (own > byte(0x8F)));
  const Bytes controls = (((own & byte(0xE0)) == 0) & (own != '\n') & (own != '\t')) | (own == 0x7F);
  const Bytes special = ((last == byte(0xC2)) & (own < byte(0xA1))) |  // C1 controls, and the no-break space
                        ((last == byte(0xE2)) & (own < byte(0x82))) |  // general punctuation, with its spaces
                        ((last == byte(0xEF)) & ((own | 4) == byte(0xBF))) |  // U+FEFF, U+FFFE and U+FFFF
                        ((back(2) == byte(0xE3)) & ((last | own) == byte(0x80)));  // U+3000
  return malformed | out_of_range | controls | special;
}

/// Goes on for as long as there is more than ASCII, which the masks skip faster.
template <typename Lanes>
const char* skip_ordinary_vectors(const char* const text) {
  const char* next = text;
  for (typename Lanes::Bytes bytes; Lanes::bits(suspects_at<Lanes>(next)) == 0;) {
    std::memcpy(&bytes, next, sizeof bytes);
    next += sizeof bytes;
    if (Lanes::bits(bytes < 0) == 0) return next;
  }
  // The last character may be cut off.
  while (next != text && (static_cast<unsigned char>(*--next) & 0xC0U) == 0x80U) continue;
  return next;
}

}  // namespace yamlx::yaml
