#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace yamlx::tools {

/// What can be measured beforehand and read twice, unlike a pipe.
struct RegularFile {
  using Identity = std::pair<dev_t, ino_t>;

  static std::optional<RegularFile> at(const std::string& path) {
    struct stat status {};
    return ::stat(path.c_str(), &status) == 0 ? with(status) : std::nullopt;
  }

  static std::optional<RegularFile> behind(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 ? with(status) : std::nullopt;
  }

  static std::optional<RegularFile> with(const struct stat& status) {
    if (!S_ISREG(status.st_mode)) return std::nullopt;
    return RegularFile{{status.st_dev, status.st_ino}, static_cast<std::uint64_t>(status.st_size)};
  }

  Identity identity;
  std::uint64_t size = 0;
};

}  // namespace yamlx::tools
