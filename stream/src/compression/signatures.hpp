#pragma once

// Tells archives by their first bytes. No valid text starts like one.

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "yamlx/stream/compression.hpp"

namespace yamlx::compression {

struct Archive {
  std::string_view start;  ///< "?" stands for any byte
  std::string_view name;
  std::string_view unpacker{};  ///< the command, for one that we do not read
  std::optional<Compression> compression{};
};

inline constexpr auto archives = std::to_array<Archive>({
    {"\x1F\x8B", "gzip", "gzip -dc", Compression::Gzip},
    {"\x28\xB5\x2F\xFD", "zstd", "zstd -dc", Compression::Zstd},
    {"?\x2A\x4D\x18", "zstd", "zstd -dc", Compression::Zstd},  // a skippable frame, with which pzstd starts
    {"\xFD"
     "7zXZ",
     "xz", "xz -dc"},
    {"BZh?1AY&SY", "bzip2", "bzip2 -dc"},
    {"\x04\x22\x4D\x18", "lz4", "lz4 -dc"},
    {"LZIP\x01", "lzip", "lzip -dc"},
    {"\x1F\x9D", "compress", "gzip -dc"},
    {"PK\x03\x04", "zip", "unzip -p"},
    {"7z\xBC\xAF", "7z", "7z e -so"},
});
inline constexpr Archive tar{"", "tar", "tar -xO"};

/// So many bytes are enough to tell any.
inline constexpr std::size_t longest_signature = 263;

inline bool agrees_with(const Archive& archive, std::string_view start) {
  const std::size_t size = std::min(archive.start.size(), start.size());
  return std::ranges::equal(archive.start.substr(0, size), start.substr(0, size),
                            [](char wanted, char found) { return wanted == '?' || wanted == found; });
}

/// Whether further bytes could make it an archive's start. Any other text must not wait for more.
inline bool is_undecided(std::string_view start) {
  return std::ranges::any_of(archives, [start](const Archive& archive) {
    return start.size() < archive.start.size() && agrees_with(archive, start);
  });
}

/// Null for text.
inline const Archive* archive_starting_with(std::string_view start) {
  for (const Archive& archive : archives) {
    if (start.size() >= archive.start.size() && agrees_with(archive, start)) return &archive;
  }
  constexpr std::size_t magic = 257;  // just after a field that zeros fill
  return start.size() >= longest_signature &&
                 start.substr(magic - 1).starts_with(std::string_view("\0ustar", 6))
             ? &tar
             : nullptr;
}

}  // namespace yamlx::compression
