#include "yamlx/stream/source_lines.hpp"

#include <algorithm>
#include <deque>
#include <vector>

#include "io/decoder.hpp"
#include "io/token_end.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/compression.hpp"

namespace yamlx {
namespace {

constexpr std::size_t remembered_lines = 512;
constexpr std::size_t read_size = std::size_t{16} * 1024;

// Findings come nearly in order. Going far back rereads the file, which must not become quadratic.
constexpr unsigned max_rewinds = 16;
constexpr std::uint64_t cheap_line = 10'000;

}  // namespace

/// Reads forwards, and remembers the lines just before the one that it was last asked for.
class SourceLines::Reader {
 public:
  Reader(const SourceFile& file, std::string_view head)
      : source_(file.is_rereadable ? open_input(file.name) : std::make_unique<TextSource>(head, file.name)),
        text_(file.is_rereadable ? decompressed(context_, *source_) : nullptr),
        decoder_(text_ ? *text_ : *source_, file.is_rereadable ? file.encoding : "UTF-8"),
        buffer_(read_size) {}

  [[nodiscard]] bool has_passed(std::uint64_t line) const { return line + recent_.size() < next_line_; }

  std::optional<std::string> find(std::uint64_t line) {
    while (next_line_ <= line) {
      if (!read_line(line - next_line_ < remembered_lines)) return std::nullopt;
    }
    return recent_[recent_.size() - (next_line_ - line)];
  }

 private:
  bool read_line(bool remember) {
    std::string line;
    bool exists = false;
    while (refill()) {
      exists = true;
      const std::size_t end = rest_.find('\n');
      if (remember) line += rest_.substr(0, std::min(end, max_line_size - line.size()));
      rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + 1);
      if (end != std::string_view::npos) break;
    }
    if (!exists) return false;
    ++next_line_;
    if (!remember) {
      recent_.clear();
      return true;
    }
    recent_.push_back(std::move(line));
    if (recent_.size() > remembered_lines) recent_.pop_front();
    return true;
  }

  bool refill() {
    if (rest_.empty()) rest_ = {buffer_.data(), decoder_.read(buffer_)};
    return !rest_.empty();
  }

  /// The run itself has accepted the archive's window.
  Context context_{Limits{.memory = std::uint64_t{4096} * mebibyte}};
  std::unique_ptr<ByteSource> source_;
  std::unique_ptr<ByteSource> text_;
  Decoder decoder_;
  std::vector<char> buffer_;
  std::string_view rest_;
  std::deque<std::string> recent_;
  std::uint64_t next_line_ = 1;
};

SourceLines::SourceLines(const Origins& origins) : origins_(origins) {}

SourceLines::~SourceLines() = default;

std::optional<std::string> SourceLines::find(const Position& position) {
  if (position.line == 0) return std::nullopt;
  const SourceFile& file = origins_.file(position.origin);
  if (&file != std::exchange(file_, &file)) {
    reader_.reset();
    head_.clear();
  }
  if (std::optional<std::string> grown = origins_.head(position.origin, head_.size())) {
    reader_.reset();
    head_ = std::move(*grown);
  }
  if (reader_ && reader_->has_passed(position.line)) {
    if (file.is_rereadable && position.line > cheap_line && ++rewinds_ > max_rewinds) return std::nullopt;
    reader_.reset();
  }
  try {
    if (!reader_) reader_ = std::make_unique<Reader>(file, head_);
    return reader_->find(position.line);
  } catch (const Error&) {
    reader_.reset();
    return std::nullopt;  // the file has gone or is corrupt; the diagnostic stands without its line
  }
}

Position SourceLines::end_of_token(const Position& start) {
  std::optional<std::string> line = find(start);
  if (!line || start.column == 0 || start.column > count_characters(*line)) return start;
  const std::size_t first = size_of_characters(*line, start.column - 1);
  const char quote = (*line)[first];
  std::optional<std::size_t> end =
      quote == '"' || quote == '\'' ? end_of_quoted(*line, first + 1, quote) : end_of_unquoted(*line, first);
  Position last = start;
  while (!end && line->size() < max_line_size && ++last.line < start.line + remembered_lines) {
    line = find(last);
    if (!line) break;
    end = end_of_quoted(*line, 0, quote);
  }
  return end ? Position{last.line, count_characters(line->substr(0, *end)) + 1, start.origin} : start;
}

}  // namespace yamlx
