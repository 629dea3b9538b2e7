#pragma once

// What the translators of Perl's descendants share.

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validators/text/characters.hpp"
#include "validators/values/code_point_set.hpp"

namespace yamlx::values {

/// The flags that "(?i)" and "(?i:" have set, which hold until their group ends.
class GroupFlags {
 public:
  void open() { by_depth_.push_back(by_depth_.back()); }

  void close() {
    if (by_depth_.size() > 1) by_depth_.pop_back();
  }

  /// Takes a text such as "i-s".
  void change(std::string_view letters) {
    const std::size_t minus = std::min(letters.find('-'), letters.size());
    for (const char flag : letters.substr(0, minus)) {
      if (!has(flag)) by_depth_.back() += flag;
    }
    std::erase_if(by_depth_.back(), [&](char flag) { return text::is_one_of(flag, letters.substr(minus)); });
  }

  [[nodiscard]] bool has(char flag) const { return text::is_one_of(flag, by_depth_.back()); }

 private:
  std::vector<std::string> by_depth_{1};
};

/// The size of the "*", "+", "?" or "{2,3}" that the text starts with, or 0.
inline std::size_t size_of_repeat(const std::string_view text) {
  if (!text.starts_with('{')) return !text.empty() && text::is_one_of(text.front(), "*+?") ? 1 : 0;
  std::string_view rest = text.substr(1);
  if (take_digits(rest).empty()) return 0;
  if (text::take_prefix(rest, ",")) take_digits(rest);
  return rest.starts_with('}') ? text.size() - rest.size() + 1 : 0;
}

/// Removes a first ".*". It changes no search's verdict, but PCRE2 would run it from every start once its dot
/// has become a class.
inline bool take_leading_wildcard(std::string_view& pattern) {
  std::string_view rest = pattern;
  if (!text::take_prefix(rest, ".*")) return false;
  text::take_prefix(rest, "?");
  if (size_of_repeat(rest) > 0) return false;
  pattern = rest;
  return true;
}

inline char32_t take_character(std::string_view& text) {
  const Character character = first_character(text);
  text.remove_prefix(character.size);
  return character.code_point;
}

/// Removes from `least` to `most` digits, and returns the code point that they are. Nothing, with the text as
/// it was, if they are none.
inline std::optional<char32_t> take_code_point(std::string_view& text, int base, std::size_t least,
                                               std::size_t most) {
  const std::string_view digits = text.substr(0, most);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number, base);
  const auto size = static_cast<std::size_t>(end - digits.begin());
  if (error != std::errc() || size < least || number > CodePointSet::last_code_point) return std::nullopt;
  text.remove_prefix(size);
  return number;
}

/// The same for "{1F600}".
inline std::optional<char32_t> take_braced_code_point(std::string_view& text) {
  std::string_view rest = text;
  const std::optional<char32_t> number =
      text::take_prefix(rest, "{") ? take_code_point(rest, 16, 1, rest.size()) : std::nullopt;
  if (!number || !text::take_prefix(rest, "}")) return std::nullopt;
  text = rest;
  return number;
}

/// The same for what follows `\x` or `\u`: so many digits, or any number in braces. Two surrogates in a row
/// are one character.
inline std::optional<char32_t> take_hexadecimal(std::string_view& text, std::size_t digits) {
  if (text.starts_with('{')) return take_braced_code_point(text);
  const std::optional<char32_t> number = take_code_point(text, 16, digits, digits);
  std::string_view after = text;
  if (!number || !text::take_prefix(after, "\\u")) return number;
  const std::optional<char32_t> pair = of_surrogates(*number, take_code_point(after, 16, 4, 4).value_or(0));
  if (pair) text = after;
  return pair ? pair : number;
}

struct SetName {
  std::string_view name;
  bool is_negated = false;
};

/// Removes `\pL`, `\P{Han}` or `\p{^Han}`, if the text starts with such an escape.
inline std::optional<SetName> take_property(std::string_view& text, const PatternSource& source) {
  const bool is_negated = text.starts_with("\\P");
  if (!is_negated && !text.starts_with("\\p")) return std::nullopt;
  text.remove_prefix(2);
  const bool has_braces = text::take_prefix(text, "{");
  const std::size_t size = has_braces ? text.find('}') : std::max<std::size_t>(first_character(text).size, 1);
  if (size > text.size()) source.refuse("a property lacks its name or its closing brace");
  std::string_view name = text.substr(0, size);
  text.remove_prefix(size + (has_braces ? 1 : 0));
  const bool has_caret = text::take_prefix(name, "^");
  return SetName{name, is_negated != has_caret};
}

/// Likewise for "[:alpha:]" or "[:^alpha:]".
inline std::optional<SetName> take_posix_name(std::string_view& text) {
  std::string_view rest = text;
  if (!text::take_prefix(rest, "[:")) return std::nullopt;
  const bool is_negated = text::take_prefix(rest, "^");
  const std::string_view name = rest.substr(0, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
  rest.remove_prefix(name.size());
  if (!text::take_prefix(rest, ":]")) return std::nullopt;
  text = rest;
  return SetName{name, is_negated};
}

/// Likewise for `\d`, `\s`, `\w` and their capitals, with the names of the same classes in POSIX.
inline std::optional<SetName> take_perl_class(std::string_view& text) {
  if (text.size() < 2 || text[0] != '\\' || !text::is_one_of(text[1], "dDsSwW")) return std::nullopt;
  const char letter = text[1];
  text.remove_prefix(2);
  if (lower_case(letter) == 'd') return SetName{"digit", letter == 'D'};
  return SetName{lower_case(letter) == 's' ? "space" : "word", letter < 'a'};
}

}  // namespace yamlx::values
