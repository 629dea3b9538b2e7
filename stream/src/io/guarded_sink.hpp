#pragma once

#include <memory>

#include "io/file.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// Writes to the file, and ends it with the failure line if a signal ends the process before `commit`.
std::unique_ptr<ByteSink> make_guarded_sink(File file);

}  // namespace yamlx
