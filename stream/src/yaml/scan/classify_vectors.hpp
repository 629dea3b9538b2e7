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

}  // namespace yamlx::yaml
