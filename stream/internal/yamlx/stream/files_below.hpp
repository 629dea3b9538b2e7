#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "yamlx/stream/function_ref.hpp"

namespace yamlx {

/// The wanted files in a folder and in those below it, sorted. Hidden ones and links to folders are left out.
/// What cannot be read is listed too, so that opening it says why, in its turn.
std::vector<std::string> files_below(const std::string& top,
                                     FunctionRef<bool(const std::filesystem::path&)> is_wanted);

}  // namespace yamlx
