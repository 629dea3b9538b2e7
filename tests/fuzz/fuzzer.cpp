// libFuzzer's entry. The variable YAMLX_FUZZ_TARGET names the target.

#include <bit>
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const char* const target = ::secure_getenv("YAMLX_FUZZ_TARGET");
  yamlx::test::run_fuzz_target(target != nullptr ? target : "yaml",
                               std::string(std::bit_cast<const char*>(bytes), size));
  return 0;
}
