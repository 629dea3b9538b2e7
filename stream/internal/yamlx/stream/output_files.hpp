#pragma once

// What the tools need of their output beyond `open_output`.

#include <memory>
#include <optional>
#include <string>

#include "yamlx/stream/io.hpp"

namespace yamlx {

/// The descriptor of this process that an output's path stands for, as "-" and /dev/stdout do.
std::optional<int> descriptor_named_by(const std::string& path);

/// Like `open_output`, for a program's main output. If SIGINT, SIGTERM or SIGHUP ends the process before
/// `commit`, an output that is not replaced as a whole first gets the failure line. A process can have one
/// such output at a time.
std::unique_ptr<ByteSink> open_guarded_output(const std::string& path);

}  // namespace yamlx
