#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace yamlx {

/// Extends a JSON Pointer.
void append_path(std::string& path, std::string_view key);
void append_path(std::string& path, std::uint64_t index);

}  // namespace yamlx
