#pragma once

#include <string>
#include <string_view>

#include "validators/text/cursor.hpp"
#include "validators/yammm/syntax/model.hpp"

namespace yamlx::yammm {

enum class Initial : std::uint8_t { Upper, Lower, Any };

bool is_name(std::string_view text, Initial initial);

/// Takes the tokens that the parser asks for. It is always at the start of one. Throws `InputError`.
class Scanner {
 public:
  Scanner(std::string_view text, const Position& start) : in_(text, start), last_end_(text.data()) {
    skip_gaps();
  }

  [[nodiscard]] const Position& position() const { return in_.position(); }
  [[nodiscard]] std::string_view rest() const { return in_.rest(); }
  [[nodiscard]] const char* end_of_last_token() const { return last_end_; }

  /// The comment before the next token.
  [[nodiscard]] std::string documentation() const;

  /// The next word or operator, or else one character.
  [[nodiscard]] std::string_view peek() const;
  [[nodiscard]] std::string_view peek_second() const;
  std::string_view take();
  bool accept(std::string_view token);
  void expect(std::string_view token);

  [[nodiscard]] bool is_at_string() const { return in_.at() == '"' || in_.at() == '\''; }
  [[nodiscard]] bool is_at_number() const;

  Name take_name(Initial initial, std::string_view what);
  Name take_string(std::string_view what);
  Name take_regular_expression();

  /// Takes a number with its sign, if it has one.
  Name take_number();

  [[noreturn]] void refuse(std::string_view expected) const;

 private:
  void skip_gaps();
  void take_escape(std::string& text);

  text::Cursor in_;
  const char* last_end_;
  std::string_view comment_;
};

}  // namespace yamlx::yammm
