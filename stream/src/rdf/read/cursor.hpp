#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "yaml/scan/window.hpp"
#include "yamlx/stream/rdf_reader.hpp"

namespace yamlx::rdf {

/// The place that the reader has got to. The visible text ends only after white space or ">", so all tokens
/// but strings are there whole.
class Cursor : Pinned {
 public:
  /// The sink is told when the input stalls.
  Cursor(Context& context, ByteSource& source, const RdfReading& reading, RdfSink& sink);

  [[nodiscard]] char peek(std::size_t ahead = 0) const { return at_[ahead]; }
  [[nodiscard]] const char* here() const { return at_; }
  [[nodiscard]] std::string_view rest() const { return {at_, window_.end()}; }

  /// After a gap, this is the end of the input.
  [[nodiscard]] bool is_at_end() const { return at_ == window_.end(); }

  /// Within one line. Returns what it has passed.
  std::string_view advance(std::size_t count = 1) { return {std::exchange(at_, at_ + count), count}; }

  bool accept(char byte) {
    if (*at_ != byte) return false;
    ++at_;
    return true;
  }

  /// Passes a line feed or a carriage return.
  void pass_line_end() {
    if (*at_ == '\r' || at_[-1] != '\r') ++line_;
    line_start_ = ++at_;
    first_column_ = 1;
  }

  /// Goes to the next quote, backslash, line feed or zero byte.
  void go_to_quote() { at_ = window_.find(&yaml::BlockMasks::quotes, at_); }

  /// Whether there has been only printable ASCII since the last `position`.
  [[nodiscard]] bool has_passed_only_ascii() const { return at_ <= ascii_end_; }

  /// Goes back within the line, but not to before the last `position`.
  void go_back_to(const char* place) { at_ = place; }

  /// Skips spaces and tabs as far as they are visible. Unlike `skip_gap`, it keeps views of the text valid.
  void skip_visible_blanks() {
    while (*at_ == ' ' || *at_ == '\t') ++at_;
  }

  [[nodiscard]] bool is_at_gap() const { return static_cast<unsigned char>(*at_) <= ' ' || *at_ == '#'; }

  enum class Lines : std::uint8_t { One, Any };

  /// Skips white space and comments.
  void skip_gap(Lines lines = Lines::Any) {
    skip_visible_blanks();
    if (is_at_gap() || window_.should_slide(at_)) skip_long_gap(lines);
  }

  /// Makes more text visible, for the token that starts at `token`. False at the end of the input.
  bool extend(const Position& token);

  Position position() {
    if (!has_passed_only_ascii()) count_wide_characters();
    return {line_, first_column_ + static_cast<std::uint64_t>(at_ - line_start_), origin_};
  }

  [[noreturn]] void refuse(std::string_view message);
  [[noreturn]] void refuse_expecting(std::string_view expected, std::string_view hint = {});
  [[noreturn]] void refuse_rdf_1_2(std::string_view feature);

 private:
  void skip_long_gap(Lines lines);
  void skip_comment();
  bool refill();
  void slide();
  void count_wide_characters();
  [[noreturn]] void refuse_invalid_byte();

  const Limits& limits_;
  RdfSink& sink_;
  Origin origin_;
  Decoder decoder_;
  yaml::Window window_;
  const char* at_;
  const char* line_start_;
  const char* ascii_end_;  ///< columns are bytes up to here
  Position gap_start_;     ///< where a message points if the input ends too early
  std::uint64_t line_ = 1;
  std::uint64_t first_column_ = 1;  ///< that of `line_start_`, less the further bytes of wide characters
};

}  // namespace yamlx::rdf
