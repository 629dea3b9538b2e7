#include "yaml/scan/classify.hpp"

#if defined(__x86_64__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include <bit>

#include "yaml/characters.hpp"
#include "yaml/scan/classify_vectors.hpp"

namespace yamlx::yaml {
namespace {

void classify_scalar(const char* text, std::size_t blocks, BlockMasks* masks) {
  static constexpr CharacterSet may_end_plain{":#,[]{})"};
  static constexpr CharacterSet may_end_quoted{"\"'\\"};
  for (; blocks > 0; --blocks, text += block_size, ++masks) {
    *masks = {};
    for (std::size_t index = 0; index < block_size; ++index) {
      const char byte = text[index];
      const auto code = static_cast<unsigned char>(byte);
      const std::uint64_t bit = std::uint64_t{1} << index;
      const bool ends_line = byte == '\n' || byte == '\0';
      if (ends_line) masks->line_ends |= bit;
      if (ends_line || may_end_plain(byte)) masks->indicators |= bit;
      if (ends_line || may_end_quoted(byte)) masks->quotes |= bit;
      if (code >= 0x7F || (code < ' ' && !is_blank_or_break(byte))) masks->unusual |= bit;
    }
  }
}

#if defined(__x86_64__)
struct Sse2 {
  using Bytes [[gnu::vector_size(16)]] = signed char;

  static std::uint64_t bits(Bytes lanes) {
    return static_cast<std::uint32_t>(_mm_movemask_epi8(std::bit_cast<__m128i>(lanes)));
  }
};
#elif defined(__aarch64__)
struct Neon {
  using Bytes [[gnu::vector_size(16)]] = signed char;

  static std::uint64_t bits(Bytes lanes) {
    const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t weighted = vandq_u8(std::bit_cast<uint8x16_t>(lanes), weights);
    return vaddv_u8(vget_low_u8(weighted)) | std::uint64_t{vaddv_u8(vget_high_u8(weighted))} << 8U;
  }
};
#endif

}  // namespace

std::vector<Classifier> available_classifiers() {
  std::vector<Classifier> classifiers{{classify_scalar, [](const char* text) { return text; }}};
#if defined(__x86_64__)
  classifiers.push_back({classify_vectors<Sse2>, skip_ordinary_vectors<Sse2>});
  if (__builtin_cpu_supports("avx2")) classifiers.push_back(avx2_classifier());
#elif defined(__aarch64__)
  classifiers.push_back({classify_vectors<Neon>, skip_ordinary_vectors<Neon>});
#endif
  return classifiers;
}

}  // namespace yamlx::yaml
