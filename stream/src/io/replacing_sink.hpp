#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "yamlx/stream/io.hpp"

namespace yamlx {

/// Writes a draft, and renames it over `target` on `commit`. The target is no link, and need not exist.
/// `name` is for messages.
std::unique_ptr<ByteSink> make_replacing_sink(const std::filesystem::path& target, const std::string& name);

}  // namespace yamlx
