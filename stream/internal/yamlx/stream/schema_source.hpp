#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

/// As `ParserOptions::encoding`. The run's encoding is meant for the data. So it holds for a schema only if
/// that is not UTF-8, and has no signature of UTF-16 or UTF-32.
std::string encoding_of_schema(Context& context, std::string_view bytes);

/// A schema's file, read whole so that its encoding can be told.
class SchemaSource final : public ByteSource {
 public:
  /// Throws `InputError` if the source has more than `max_size` bytes.
  SchemaSource(Context& context, ByteSource& source, std::size_t max_size);

  /// As `ParserOptions::encoding`.
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

  /// All the text without a byte-order mark. It is converted to UTF-8, and ends with an invalid byte where
  /// that fails.
  [[nodiscard]] std::string decoded();

  void rewind() { read_size_ = 0; }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = bytes_.copy(buffer.data(), buffer.size(), read_size_);
    read_size_ += size;
    return size;
  }
  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] bool is_rereadable() const override { return is_rereadable_; }

 private:
  std::string bytes_;
  std::size_t read_size_ = 0;
  std::string name_;
  bool is_rereadable_;
  std::string encoding_;
};

}  // namespace yamlx
