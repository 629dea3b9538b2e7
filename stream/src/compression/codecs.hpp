#pragma once

// One interface for zlib and libzstd. Each is loaded when it is first needed.

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"

namespace yamlx::compression {

/// What is wrong with an archive. It becomes an `InputError` where the file is known.
struct ArchiveFault : std::exception {
  ArchiveFault(Code its_code, std::string complaint) : code(its_code), message(std::move(complaint)) {}
  [[nodiscard]] const char* what() const noexcept override { return message.c_str(); }

  Code code;
  std::string message;
};

/// Both spans shrink by what a step has used of them.
struct Buffers {
  std::string_view input;
  std::span<char> output;
};

class Decompressor : Pinned {
 public:
  virtual ~Decompressor() = default;

  /// Goes on until the input is used up, the output is full, or a member ends. Throws `ArchiveFault`.
  virtual void step(Buffers& buffers) = 0;

  /// Whether the archive may end here: the last member's checksum has been seen, and all its text given.
  [[nodiscard]] virtual bool is_between_members() const = 0;
};

class Compressor : Pinned {
 public:
  virtual ~Compressor() = default;

  virtual void step(Buffers& buffers) = 0;

  /// For when there is no more input. False while there is more to write.
  virtual bool finish(Buffers& buffers) = 0;
};

std::unique_ptr<Decompressor> make_gzip_decompressor();
std::unique_ptr<Decompressor> make_zstd_decompressor(Context& context);
std::unique_ptr<Compressor> make_gzip_compressor();
std::unique_ptr<Compressor> make_zstd_compressor();

}  // namespace yamlx::compression
