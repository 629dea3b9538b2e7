// Only "|", "(", ")", "*", "+", "?", "[", "." and "\" mean something in ADL's expressions. So each other
// character is written as an escape for PCRE2, to which "$" or "{" would be an operator.

#include "validators/adl/model/syntax.hpp"

#include <fmt/core.h>

#include "validators/core/codes.hpp"
#include "validators/text/characters.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::adl {
namespace {

using text::is_one_of;

class Translator {
 public:
  explicit Translator(text::Cursor& in) : in_(in) {}

  std::string translate() {
    in_.advance(1);
    for (bool can_repeat = false; in_.at() != '/';) {
      const char next = in_.at();
      if (is_one_of(next, "*+?") && !can_repeat) refuse("there is nothing here to repeat");
      can_repeat = !is_one_of(next, "*+?|(");
      if (next == '(') {
        open_group();
      } else if (next == '[') {
        take_class();
      } else if (is_one_of(next, "*+?|.)")) {
        if (next == ')' && open_groups_-- == 0) refuse("no group is open here");
        result_ += in_.advance(1);
      } else {
        take_characters();
      }
    }
    if (open_groups_ > 0) refuse("a group is still open here");
    in_.advance(1);
    return result_;
  }

 private:
  void open_group() {
    ++open_groups_;
    result_ += in_.rest().starts_with("(?!") ? "(?!" : "(?:";
    if (in_.at(1) != '?' || in_.at(2) == '!') return static_cast<void>(in_.advance(in_.at(1) == '?' ? 3 : 1));
    std::size_t end = 3;
    while (text::is_alphanumeric(in_.at(end)) || in_.at(end) == '_') ++end;
    if (in_.at(2) != '<' || end == 3 || in_.at(end) != '>') refuse(R"(expected "(?!" or "(?<name>")");
    in_.advance(end + 1);
  }

  void take_class() {
    result_ += in_.advance(in_.at(1) == '^' ? 2 : 1);
    if (in_.at() == ']') refuse("this class is empty");
    while (in_.at() != ']') {
      std::size_t name_end = 2;
      while (is_letter(in_.at(name_end))) ++name_end;
      if (in_.rest().starts_with("[:") && in_.rest().substr(name_end).starts_with(":]")) {
        result_ += in_.advance(name_end + 2);
      } else if (take_characters() && in_.at() == '-' && in_.at(1) != ']') {
        result_ += in_.advance(1);
        take_characters();
      }
    }
    result_ += in_.advance(1);
  }

  /// False if that was a class such as "\d", and true for a single one.
  bool take_characters() {
    if (in_.rest().empty() || is_one_of(in_.at(), "\r\n")) refuse("this regular expression has no end");
    if (is_one_of(in_.at(), " \t")) refuse(R"(a regular expression cannot have white space; write "\s")");
    const bool is_property = in_.rest().starts_with("\\p{");
    if (is_property || in_.rest().starts_with("\\s") || in_.rest().starts_with("\\d")) {
      result_ += in_.advance(
          is_property ? std::min(in_.rest().find_first_of("}/\n"), in_.rest().size() - 1) + 1 : 2);
      return false;
    }
    const std::optional<char32_t> character =
        in_.at() == '\\' ? take_escape(in_)
                         : first_character(in_.advance(first_character(in_.rest()).size)).code_point;
    if (!character) refuse("ADL has no such escape");
    result_ += Pattern::literal(*character);
    return true;
  }

  [[noreturn]] void refuse(const std::string& message) const {
    throw InputError(codes::bad_pattern, in_.position(), message);
  }

  text::Cursor& in_;
  std::string result_;
  std::size_t open_groups_ = 0;
};

std::optional<char32_t> take_number(text::Cursor& in, std::size_t first, std::size_t digits, int base) {
  char32_t number = 0;
  for (std::size_t ahead = first; ahead < first + digits; ++ahead) {
    const int digit = hex_value(in.at(ahead));
    if (digit < 0 || digit >= base) return std::nullopt;
    number = number * static_cast<char32_t>(base) + static_cast<char32_t>(digit);
  }
  if (!is_scalar_value(number)) return std::nullopt;
  in.advance(first + digits);
  return number;
}

}  // namespace

std::optional<char32_t> take_escape(text::Cursor& in) {
  constexpr std::string_view letters = "0befntr";
  constexpr std::u32string_view meanings(U"\0\b\x1B\f\n\t\r", letters.size());
  const char letter = in.at(1);
  if (letter == 'x' || letter == 'u') return take_number(in, 2, letter == 'x' ? 2 : 4, 16);
  if (const std::optional<char32_t> octal = take_number(in, 1, 3, 8)) return octal;
  const bool is_mark = letter > ' ' && !text::is_alphanumeric(letter);
  if (!is_mark && !is_one_of(letter, letters)) return std::nullopt;
  in.advance(2);
  return is_mark ? static_cast<char32_t>(letter) : meanings[letters.find(letter)];
}

Syntax::Syntax(text::Cursor& in) {
  const text::Cursor start = in;
  translation_ = "(*UCP)(*LF)\\A(?:" + Translator(in).translate() + ")";
  text_ = start.rest().substr(0, start.rest().size() - in.rest().size());
  start_.emplace(translation_ + R"((?=(?:\s|//.*)*+(?:[;,\]{}]|\z)))",
                 PatternSource{text_, start.position()});
}

std::optional<std::size_t> Syntax::size_of_value(std::string_view text, const Position& position,
                                                 PatternMatcher& matcher) const {
  const std::vector<std::string_view> groups = matcher.groups_of(*start_, text, position);
  return groups.empty() ? std::nullopt : std::optional(groups.front().size());
}

const Pattern& Syntax::whole(const Position& position) const {
  const std::scoped_lock lock(mutex_);
  if (!whole_) whole_.emplace(translation_ + "\\z", PatternSource{text_, position});
  return *whole_;
}

}  // namespace yamlx::adl
