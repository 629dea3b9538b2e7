#pragma once

#include <cstdint>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx {

/// Follows the bytes that serd reads, for what serd does not tell or limit: where the last term started, how
/// long it is, and how deep brackets nest.
class TurtleCursor {
 public:
  TurtleCursor(const Limits& limits, const Position& start) : limits_(limits), next_(start), term_(start) {}

  void take(char byte) {
    if (state_ == State::Between) {
      take_between(byte);
    } else {
      take_inside(byte);
    }
    if (++term_size_ > limits_.max_scalar_size()) limits_.refuse_scalar_size(term_);
    recent_ = recent_ << 8U | static_cast<unsigned char>(byte);
    if (byte == '\n') {
      ++next_.line;
      next_.column = 1;
    } else if (!is_continuation(byte)) {
      ++next_.column;
    }
  }

  [[nodiscard]] const Position& term() const { return term_; }
  [[nodiscard]] Position last() const {
    return {next_.line, std::max<std::uint64_t>(next_.column - 1, 1), next_.origin};
  }

  /// Whether a label such as "_:b1" has been written, which serd turns into "_:B1".
  [[nodiscard]] bool has_renamed_label() const { return has_renamed_label_; }

  /// Whether a digit and a full stop have just been read, and perhaps one byte more.
  [[nodiscard]] bool is_after_number_and_stop() const {
    const auto byte = [this](unsigned back) { return static_cast<char>(recent_ >> (8 * back)); };
    return (byte(0) == '.' && is_digit(byte(1))) || (byte(1) == '.' && is_digit(byte(2)));
  }

 private:
  enum class State : std::uint8_t { Between, Iri, String, Comment };

  static constexpr std::uint32_t three(char first, char second, char third) {
    return static_cast<std::uint32_t>(first << 16 | second << 8 | third);
  }

  void take_between(char byte) {
    if (std::exchange(is_escaped_, byte == '\\' && !is_escaped_)) return;
    const bool is_gap = byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r' || byte == ',' ||
                        byte == ';' || byte == '#';
    if (is_gap) term_size_ = 0;
    if (std::exchange(is_after_gap_, is_gap || byte == '(') && !is_gap) term_ = next_;
    has_renamed_label_ |= is_digit(byte) && (recent_ & 0xFFFFFFU) == three('_', ':', 'b');
    if (byte == '[' || byte == '(') limits_.check_recursion(++depth_, next_, "brackets");
    if ((byte == ']' || byte == ')') && depth_ > 0) --depth_;
    if (byte == '#') state_ = State::Comment;
    if (byte == '<') state_ = State::Iri;
    if (byte == '"' || byte == '\'') {
      state_ = State::String;
      is_long_ = (recent_ & 0xFFFFU) == three(0, byte, byte);
      quote_ = byte;
      quotes_ = 0;
    }
  }

  void take_inside(char byte) {
    if (state_ == State::String) {
      const bool was_escaped = std::exchange(is_escaped_, byte == '\\' && !is_escaped_);
      quotes_ = byte == quote_ && !was_escaped ? quotes_ + 1 : 0;
      if (quotes_ == (is_long_ ? 3 : 1)) state_ = State::Between;
    } else if (state_ == State::Iri ? byte == '>' : byte == '\n' || byte == '\r') {
      state_ = State::Between;
    }
  }

  const Limits& limits_;
  Position next_;
  Position term_;
  std::size_t term_size_ = 0;
  std::size_t depth_ = 0;
  std::uint32_t recent_ = 0;  ///< the last four bytes
  State state_ = State::Between;
  bool is_after_gap_ = true;
  bool is_escaped_ = false;
  bool is_long_ = false;
  char quote_ = 0;
  int quotes_ = 0;
  bool has_renamed_label_ = false;
};

}  // namespace yamlx
