#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/options.hpp"

namespace yamlx::tools {

/// Replaces each folder among the files with those below it that have one of the extensions, sorted by their
/// bytes. Hidden files and folders are left out, as are links to folders, the files that the options name for
/// another purpose, and the file that `output` goes to.
void expand_folders(RunOptions& options, std::span<const std::string_view> extensions,
                    const std::string& output = "-");

}  // namespace yamlx::tools
