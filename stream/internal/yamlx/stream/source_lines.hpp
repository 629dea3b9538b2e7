#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "yamlx/stream/origins.hpp"

namespace yamlx {

/// Finds the source line that a diagnostic points at. The parser's window has moved on by then, so files are
/// read again; of a pipe only the first lines are known.
class SourceLines : Pinned {
 public:
  static constexpr std::size_t max_line_size = 4096;

  explicit SourceLines(const Origins& origins);
  ~SourceLines();

  /// The line without its end, cut off after `max_line_size` bytes.
  std::optional<std::string> find(const Position& position);

  /// Just after the scalar, name or bracket that starts at the position. If its line is not known, that is
  /// the position itself.
  Position end_of_token(const Position& start);

 private:
  class Reader;

  const Origins& origins_;
  const SourceFile* file_ = nullptr;
  std::string head_;
  std::unique_ptr<Reader> reader_;
  unsigned rewinds_ = 0;
};

}  // namespace yamlx
