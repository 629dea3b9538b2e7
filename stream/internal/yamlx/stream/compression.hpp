#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/thread_pool.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code bad_archive{"bad-archive"};
}  // namespace codes

enum class Compression : std::uint8_t { Gzip, Zstd };

/// What the end of a file's name says.
std::optional<Compression> compression_named_by(std::string_view path);

/// The source's bytes, decompressed if they start like gzip or zstd. Reading throws `InputError` for an
/// archive that is cut off, corrupt or of another kind. With `threads`, a large file is decompressed ahead of
/// its reader.
std::unique_ptr<ByteSource> decompressed(Context& context, ByteSource& source, ThreadPool* threads = nullptr);

/// Compresses what is written to it, if the path's name asks for that. Only `commit` ends the archive.
std::unique_ptr<ByteSink> compressed_as(std::string_view path, std::unique_ptr<ByteSink> sink);

}  // namespace yamlx
