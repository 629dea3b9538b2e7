#pragma once

// The vector pass: 64 bytes of text become four 64-bit masks of the places where the grammar has to look.

#include <cstddef>
#include <cstdint>
#include <vector>

namespace yamlx::yaml {

inline constexpr std::size_t block_size = 64;

/// Bit n stands for byte n of a block. A zero byte is in every mask, so it ends every search.
struct BlockMasks {
  std::uint64_t line_ends;
  std::uint64_t indicators;  ///< what may end a plain scalar: a line end or one of `: # , [ ] { } )`
  std::uint64_t quotes;      ///< what may interrupt a quoted scalar: a line end or one of `" ' \`
  std::uint64_t unusual;     ///< all but printable ASCII, tab and line feed

  friend bool operator==(const BlockMasks&, const BlockMasks&) = default;
};

struct Classifier {
  void (*classify)(const char* text, std::size_t blocks, BlockMasks* masks);

  /// Skips some *ordinary* text: valid UTF-8 without control characters, unusual spaces, or what only a
  /// quoted scalar may have. It starts and stops between characters, and needs a zero byte at the end, three
  /// bytes before the start, and a block after the end.
  const char* (*skip_ordinary)(const char* text);
};

/// Those that this processor can run, from the scalar one to the fastest.
std::vector<Classifier> available_classifiers();

Classifier avx2_classifier();

}  // namespace yamlx::yaml
