#pragma once

#include <iconv.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>

#include "yamlx/stream/io.hpp"

namespace yamlx {

/// UTF-8, or the form of UTF-16 or UTF-32 that the first bytes show.
std::string_view detect_encoding(std::string_view start);

/// Reads a source as UTF-8 without a byte-order mark.
/// It does not check UTF-8. Where another encoding is broken, the text ends with the invalid byte 0xFF.
class Decoder {
 public:
  enum class LineEnds : std::uint8_t { AsLineFeeds, Kept };

  /// An empty `encoding` means UTF-8, UTF-16 or UTF-32, as the first bytes tell.
  Decoder(ByteSource& source, std::string encoding, LineEnds line_ends = LineEnds::AsLineFeeds);

  /// Like `ByteSource::read`.
  std::size_t read(std::span<char> buffer);

  [[nodiscard]] bool is_stalled() const { return decoded_.empty() && source_.is_stalled(); }
  [[nodiscard]] bool is_converting() const { return converter_ != nullptr; }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

  /// The message for a byte of the decoded text that is no UTF-8.
  [[nodiscard]] std::string complaint_about(char byte) const;

 private:
  struct CloseConverter {
    void operator()(iconv_t converter) const { ::iconv_close(converter); }
  };

  void start(std::size_t read_size);
  bool read_undecoded(std::size_t size);
  void convert();
  void release_last_character();
  std::size_t read_utf8(std::span<char> buffer);
  std::size_t normalize_line_ends(std::span<char> text);

  ByteSource& source_;
  std::string encoding_;
  LineEnds line_ends_;
  std::unique_ptr<std::remove_pointer_t<iconv_t>, CloseConverter> converter_;
  std::string undecoded_;
  std::string decoded_;
  bool has_started_ = false;
  bool has_ended_ = false;
  bool after_carriage_return_ = false;
};

}  // namespace yamlx
