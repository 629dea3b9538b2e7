#include "yamlx/stream/processors.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

namespace yamlx::test {
namespace {

std::optional<std::size_t> quota_with(const std::string& groups, std::map<std::string, std::string> files) {
  std::string root = testing::TempDir() + "yamlx-XXXXXX";
  EXPECT_NE(::mkdtemp(root.data()), nullptr);
  files["../../../proc/self/cgroup"] = groups;
  for (const auto& [name, text] : files) {
    const std::filesystem::path path =
        (std::filesystem::path(root) / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
  }
  const std::optional<std::size_t> quota = processor_quota(root);
  std::filesystem::remove_all(root);
  return quota;
}

TEST(ProcessorQuota, IsTheLowestAboveTheProcessRoundedUp) {
  EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", "150000 100000\n"}}), 2U);
  EXPECT_EQ(quota_with("0::/a/b/c\n", {{"a/cpu.max", "300000 100000\n"},
                                       {"a/b/cpu.max", "800000 100000\n"},
                                       {"a/b/c/cpu.max", "max 100000\n"}}),
            3U);
  EXPECT_EQ(quota_with("5:cpuset:/\n4:cpu,cpuacct:/docker/1\n0::/\n",
                       {{"cpu/cpu.cfs_quota_us", "50000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}),
            1U);
}

TEST(ProcessorQuota, IsAbsentWithoutALimit) {
  EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", "max 100000\n"}}), std::nullopt);
  EXPECT_EQ(quota_with("4:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1\n"}}), std::nullopt);
  EXPECT_EQ(quota_with("", {}), std::nullopt);
}

}  // namespace
}  // namespace yamlx::test
