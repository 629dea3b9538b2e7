#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace yamlx {

/// How many processors this process may use, by its affinity and by `processor_quota`.
std::size_t available_processors();

/// How many processors' worth of time the control groups of this process allow, rounded up. Nothing if they
/// set no limit. `root` is the folder that has /proc and /sys.
std::optional<std::size_t> processor_quota(const std::string& root = "");

}  // namespace yamlx
