#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "fuzz/targets.hpp"

namespace yamlx::test {
namespace {

// The inputs are the fuzzers' seeds, and those that have once shown a fault. The name of one that must be
// refused ends with the code of its error, as in "deep.limit". Any other must get past the parsers, or the
// fuzzers would start from it in vain.
TEST(FuzzInputs, EndInAResultOrTheirError) {
  for (const auto& [name, target] : fuzz_targets()) {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(YAMLX_FUZZ_INPUTS "/" + name)) {
      std::ostringstream input;
      input << std::ifstream(entry.path()).rdbuf();
      const std::string code = entry.path().extension();
      const std::string result = run_fuzz_target(name, input.str());
      if (code.empty()) {
        EXPECT_THAT(result, testing::Not(testing::ContainsRegex("cannot run|[0-9] (syntax|encoding|limit)")))
            << entry.path();
      } else {
        EXPECT_THAT(result, testing::ContainsRegex("[0-9] " + code.substr(1) + "[ :]")) << entry.path();
      }
      ++count;
    }
    EXPECT_GT(count, 0) << name;
  }
}

}  // namespace
}  // namespace yamlx::test
