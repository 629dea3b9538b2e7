// Go's syntax is nearly a subset of PCRE2's. What Go lacks is refused, a few escapes are rewritten, and the
// rest is copied.

#include "validators/values/go_pattern.hpp"

#include <fmt/core.h>

#include <charconv>

#include "validators/text/characters.hpp"
#include "validators/text/cursor.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::values {
namespace {

using text::is_one_of;

class GoTranslator {
 public:
  GoTranslator(std::string_view expression, const Position& position)
      : whole_(expression), in_(expression, {}), position_(position) {}

  std::string translate() {
    for (bool is_after_repeat = false; !in_.rest().empty();) {
      const std::size_t size = size_of_repeat();
      if (size > 0 && is_after_repeat) refuse("Go cannot repeat a repetition");
      is_after_repeat = size > 0;
      size > 0 ? copy(in_.at(size) == '?' ? size + 1 : size) : take_piece();
    }
    return result_;
  }

 private:
  void copy(std::size_t size) { result_ += in_.advance(size); }

  void take_piece() {
    if (in_.at() == '\\') return take_escape(false);
    if (in_.at() == '[') return take_class();
    if (in_.rest().starts_with("(*")) refuse("there is nothing to repeat");
    if (!in_.rest().starts_with("(?")) return copy(1);
    const std::string_view group = in_.rest().substr(2);
    const bool is_named = group.starts_with("P<") || (group.starts_with('<') && !is_one_of(in_.at(3), "=!"));
    const std::size_t flags = std::min(group.find_first_not_of("imsU-"), group.size());
    if (!is_named && !is_one_of(in_.at(2 + flags), ":)"))
      refuse("Go has no such group, and so no lookahead or lookbehind");
    copy(2);
  }

  /// 0 if none is next.
  [[nodiscard]] std::size_t size_of_repeat() const {
    constexpr unsigned max_count = 1000;
    if (in_.at() != '{') return is_one_of(in_.at(), "*+?") ? 1 : 0;
    std::string_view rest = in_.rest().substr(1);
    const std::string_view least = take_digits(rest);
    if (rest.starts_with(',')) rest.remove_prefix(1);
    const std::string_view most = take_digits(rest);
    if (least.empty() || !rest.starts_with('}')) return 0;
    for (const std::string_view digits : {least, most}) {
      unsigned count = 0;
      std::from_chars(digits.begin(), digits.end(), count);
      if (count > max_count) refuse("Go repeats at most 1000 times");
    }
    return in_.rest().size() - rest.size() + 1;
  }

  void take_class() {
    copy(in_.at(1) == '^' ? 2 : 1);
    if (is_one_of(in_.at(), "]:.=")) result_.append("\\").append(in_.advance(1));
    while (!in_.rest().empty() && in_.at() != ']') {
      const std::size_t name_end =
          in_.rest().starts_with("[:") ? in_.rest().find(":]") : std::string_view::npos;
      if (name_end != std::string_view::npos) {
        copy(name_end + 2);
      } else {
        if (in_.at() == '[') result_ += '\\';
        in_.at() == '\\' ? take_escape(true) : copy(1);
      }
    }
    copy(1);
  }

  void take_escape(bool is_in_class) {
    const char letter = in_.at(1);
    const auto replace = [this](std::string_view text) {
      in_.advance(2);
      result_ += text;
    };
    if (letter == 'v') return replace("\\x0B");
    if (letter == 's') return replace(is_in_class ? R"(\t\n\f\r )" : R"([\t\n\f\r ])");
    if (letter == 'S') return replace(is_in_class ? R"(\S\x0B)" : R"([^\t\n\f\r ])");
    if (letter == 'Q' && !is_in_class) return copy(std::min(in_.rest().find("\\E"), in_.rest().size()) + 2);
    if (letter == 'x') return take_hexadecimal();
    if (letter == 'p' || letter == 'P')
      return copy(in_.at(2) == '{' ? std::min(in_.rest().find('}'), in_.rest().size()) + 1 : 3);
    const bool is_octal = letter == '0' || (is_one_of(letter, "1234567") && is_one_of(in_.at(2), "01234567"));
    const bool is_known =
        is_one_of(letter, "afnrtdDwW") || (!is_in_class && is_one_of(letter, "AbBz")) || is_octal;
    if (text::is_alphanumeric(letter) && !is_known) refuse(fmt::format("Go has no escape \\{}", letter));
    copy(2);
  }

  void take_hexadecimal() {
    const bool has_braces = in_.at(2) == '{';
    in_.advance(has_braces ? 3 : 2);
    const std::string_view digits = in_.advance(has_braces ? in_.rest().find('}') : 2);
    std::uint32_t code_point = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), code_point, 16);
    if (error != std::errc() || end != digits.end() || !is_scalar_value(code_point) ||
        (has_braces ? in_.advance(1).empty() : digits.size() < 2)) {
      refuse("\\x is followed by no character's number");
    }
    result_ += Pattern::literal(code_point);
  }

  [[noreturn]] void refuse(std::string_view reason) const { Pattern::refuse(whole_, reason, position_); }

  std::string_view whole_;
  text::Cursor in_;
  Position position_;
  std::string result_ = "(*LF)";
};

}  // namespace

Pattern go_pattern(std::string_view expression, const Position& position) {
  return {GoTranslator(expression, position).translate(), position, expression};
}

}  // namespace yamlx::values
