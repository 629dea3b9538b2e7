// A container that is given two processors of a large machine still sees them all. Its limit is a quota of
// time in each period, set on its control group or on one above it.
#include "yamlx/stream/processors.hpp"

#include <fcntl.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string_view>

namespace yamlx {
namespace {

/// Empty if there is no such file. Most are missing, and an exception for each would slow every start.
std::string small_file(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return "";
  std::array<char, 4096> text{};
  const ssize_t size = ::read(descriptor, text.data(), text.size());
  ::close(descriptor);
  return {text.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

enum class CgroupVersion : std::uint8_t { V1, V2 };

// Without a limit, the quota is "max" or -1.
std::optional<std::size_t> quota_in(const std::string& group, CgroupVersion version) {
  std::string text = small_file(group + (version == CgroupVersion::V2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
  const long long quota = std::strtoll(text.c_str(), nullptr, 10);
  if (quota <= 0) return std::nullopt;
  text = version == CgroupVersion::V2 ? text.substr(text.find(' ') + 1)
                                      : small_file(group + "/cpu.cfs_period_us");
  const long long period = std::strtoll(text.c_str(), nullptr, 10);
  return period > 0 ? std::optional(static_cast<std::size_t>((quota - 1) / period + 1)) : std::nullopt;
}

/// The lowest of a group and those above it. In a container, the top may be all that is mounted.
std::optional<std::size_t> lowest_quota(const std::string& top, std::string_view path,
                                        CgroupVersion version) {
  std::optional<std::size_t> lowest;
  for (path = path == "/" ? "" : path;; path = path.substr(0, path.rfind('/'))) {
    const std::optional<std::size_t> quota = quota_in(top + std::string(path), version);
    if (quota && (!lowest || quota < lowest)) lowest = quota;
    if (!path.starts_with('/')) return lowest;
  }
}

}  // namespace

// A line is "number:controllers:path". That of version 2 names no controllers, and comes last.
std::optional<std::size_t> processor_quota(const std::string& root) {
  const std::string groups = small_file(root + "/proc/self/cgroup");
  for (std::string_view rest = groups; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string_view::npos) continue;
    const std::string controllers(line.substr(first, second - first));
    if (controllers.empty())
      return lowest_quota(root + "/sys/fs/cgroup", line.substr(second + 1), CgroupVersion::V2);
    if (("," + controllers + ",").find(",cpu,") != std::string::npos)
      return lowest_quota(root + "/sys/fs/cgroup/cpu", line.substr(second + 1), CgroupVersion::V1);
  }
  return std::nullopt;
}

std::size_t available_processors() {
  cpu_set_t allowed{};
  if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 1;
  const auto count = static_cast<std::size_t>(CPU_COUNT(&allowed));
  return std::min(count, processor_quota().value_or(count));
}

}  // namespace yamlx
