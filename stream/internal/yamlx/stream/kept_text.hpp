#pragma once

#include <memory>
#include <mutex>
#include <string>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// A text of any size that goes with a schema. It is read once, kept within the memory budget, and can then
/// be read again by any threads. Its encoding is told as that of a `SchemaSource`.
class KeptText : Pinned {
 public:
  /// The context must outlive it.
  KeptText(Context& context, ByteSource& source);

  /// Gives the text in UTF-8, which is not checked.
  [[nodiscard]] std::unique_ptr<ByteSource> open() const;

  [[nodiscard]] const Position& start() const { return start_; }

 private:
  class Bytes;
  class Decoded;

  mutable std::mutex mutex_;  ///< reading changes the cache of what is on disk
  SpillBuffer bytes_;
  SourceFile file_;
  Position start_;
};

}  // namespace yamlx
