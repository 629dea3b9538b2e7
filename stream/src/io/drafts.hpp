#pragma once

// A file is replaced by renaming a draft, so that it is never seen half written. The draft is another inode,
// and so has to be given the owner and the rights of the old one.

#include <cstdint>
#include <filesystem>
#include <string>

namespace yamlx {

/// A hidden name, so that a folder of inputs does not take the draft for one.
std::string draft_name(std::uint64_t token);

/// False, with errno set, if the draft would let more people in than the old file does.
bool copy_access(const std::filesystem::path& from, int to);

}  // namespace yamlx
