// The only file that is compiled for AVX2. It must not instantiate anything that other files use too.

#include <immintrin.h>

#include "yaml/scan/classify_vectors.hpp"

namespace yamlx::yaml {
namespace {

struct Avx2 {
  using Bytes [[gnu::vector_size(32)]] = signed char;

  static std::uint64_t bits(Bytes lanes) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(__builtin_bit_cast(__m256i, lanes)));
  }
};

}  // namespace

Classifier avx2_classifier() {
  return {classify_vectors<Avx2>, skip_ordinary_vectors<Avx2>};
}

}  // namespace yamlx::yaml
