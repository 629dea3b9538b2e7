// XPath's expressions differ from PCRE2's in their classes: "." and "\w" mean other sets, there are "\i",
// "\c" and blocks, and one class can be subtracted from another. So only the classes are rewritten.

#include "validators/values/xpath_pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

#include "validators/text/characters.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx::values {
namespace {

using text::is_one_of;

constexpr std::size_t max_class_depth = 100;

constexpr std::string_view name_start =
    R"(:A-Z_a-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF)"
    R"(\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD)"
    "\U00010000-\U000EFFFF";

std::string_view block(std::string_view name) {
  const std::map<std::string_view, std::string_view> blocks{{"IsBasicLatin", R"(\u0000-\u007F)"},
                                                            {"IsLatin-1Supplement", R"(\u0080-\u00FF)"},
                                                            {"IsLatinExtended-A", R"(\u0100-\u017F)"},
                                                            {"IsLatinExtended-B", R"(\u0180-\u024F)"},
                                                            {"IsGreek", R"(\u0370-\u03FF)"},
                                                            {"IsGreekandCoptic", R"(\u0370-\u03FF)"},
                                                            {"IsCyrillic", R"(\u0400-\u04FF)"},
                                                            {"IsArmenian", R"(\u0530-\u058F)"},
                                                            {"IsHebrew", R"(\u0590-\u05FF)"},
                                                            {"IsArabic", R"(\u0600-\u06FF)"},
                                                            {"IsDevanagari", R"(\u0900-\u097F)"},
                                                            {"IsThai", R"(\u0E00-\u0E7F)"},
                                                            {"IsGeneralPunctuation", R"(\u2000-\u206F)"},
                                                            {"IsCurrencySymbols", R"(\u20A0-\u20CF)"},
                                                            {"IsHiragana", R"(\u3040-\u309F)"},
                                                            {"IsKatakana", R"(\u30A0-\u30FF)"},
                                                            {"IsCJKUnifiedIdeographs", R"(\u4E00-\u9FFF)"},
                                                            {"IsHangulSyllables", R"(\uAC00-\uD7AF)"}};
  const auto found = blocks.find(name);
  return found == blocks.end() ? "" : found->second;
}

class XpathTranslator {
 public:
  XpathTranslator(std::string_view expression, std::string_view flags, const Position& position)
      : whole_(expression), rest_(expression), flags_(flags), position_(position) {}

  std::string translate() {
    std::string result =
        fmt::format("(*LF){}{}", has('i') ? "(?i)" : "", has('m') && !has('q') ? "(?m)" : "");
    while (!rest_.empty()) {
      if (has('q')) {
        result += literal(take_character());
      } else if (has('x') && is_one_of(rest_[0], text::white_space)) {
        rest_.remove_prefix(1);
      } else {
        result += piece();
      }
    }
    return result;
  }

 private:
  /// What stands between "[" and "]", or between "[^" and "]".
  struct Set {
    std::string members;
    bool is_negated = false;

    [[nodiscard]] std::string expression() const {
      return fmt::format("[{}{}]", is_negated ? "^" : "", members);
    }
  };

  [[nodiscard]] bool has(char flag) const { return is_one_of(flag, flags_); }

  bool accept(std::string_view prefix) { return text::take_prefix(rest_, prefix); }

  std::string piece() {
    if (accept("[")) return character_class(1);
    if (accept(".")) return has('s') ? "(?s:.)" : R"([^\n\r])";
    if (accept("(?:")) return "(?:";
    if (rest_.starts_with("(?") || rest_.starts_with("(*")) refuse("XPath has no such group");
    if (const std::optional<Set> set = class_escape()) return set->expression();
    if (rest_[0] != '\\') return std::string(take_character());
    if (rest_.size() < 2 || !is_digit(rest_[1])) return single_character();
    rest_.remove_prefix(1);
    return fmt::format("\\g{{{}}}", take_digits(rest_));
  }

  /// Translates a class whose "[" has been taken.
  std::string character_class(std::size_t depth) {
    if (depth > max_class_depth) refuse("its classes nest too deep");
    const bool is_negated = accept("^");
    std::string members;
    std::vector<std::string> alternatives;
    std::string subtracted;
    while (!accept("]")) {
      if (rest_.empty() || !subtracted.empty()) refuse(R"(a class lacks its "]")");
      if (accept("-[")) {
        subtracted = fmt::format("(?!{})", character_class(depth + 1));
      } else if (const std::optional<Set> set = class_escape()) {
        set->is_negated ? alternatives.push_back(set->expression())
                        : static_cast<void>(members += set->members);
      } else {
        members += single_character();
        if (!rest_.starts_with("-[") && !rest_.starts_with("-]") && accept("-"))
          members += "-" + single_character();
      }
    }
    if (members.empty() && alternatives.empty()) refuse("a class is empty");
    if (alternatives.empty())
      return subtracted.empty() ? Set{members, is_negated}.expression()
                                : fmt::format("(?:{}{})", subtracted, Set{members, is_negated}.expression());
    if (!members.empty()) alternatives.push_back(Set{members}.expression());
    return fmt::format("(?:{}(?{}{})(?s:.))", subtracted, is_negated ? '!' : '=',
                       fmt::join(alternatives, "|"));
  }

  std::optional<Set> class_escape() {
    const char letter = rest_.size() > 1 && rest_[0] == '\\' ? rest_[1] : ' ';
    if (!is_one_of(letter, xpath_class_escapes)) return std::nullopt;
    rest_.remove_prefix(2);
    const bool is_negated = letter < 'a';
    switch (letter | ' ') {
      case 'd': return Set{R"(\p{Nd})", is_negated};
      case 's': return Set{R"( \t\n\r)", is_negated};
      case 'w': return Set{R"(\p{P}\p{Z}\p{C})", !is_negated};
      case 'i': return Set{std::string(name_start), is_negated};
      case 'c': return Set{std::string(name_start) + R"(\-.0-9\u00B7\u0300-\u036F\u203F\u2040)", is_negated};
      default: break;
    }
    const std::size_t end = rest_.find('}');
    if (!rest_.starts_with('{') || end == std::string_view::npos) refuse("a category lacks its braces");
    const std::string_view name = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    if (name.starts_with("Is") && block(name).empty())
      refuse(fmt::format("yamlx does not know the block {}; write its range", name));
    return Set{name.starts_with("Is") ? std::string(block(name)) : fmt::format("\\p{{{}}}", name),
               is_negated};
  }

  /// One that stands for itself, however it is written.
  std::string single_character() {
    if (rest_.empty()) refuse("it ends too soon");
    if (const std::optional<Character> character = numeric_escape(rest_)) {
      rest_.remove_prefix(character->size);
      return literal(utf8_of(character->code_point));
    }
    if (!accept("\\")) return literal(take_character());
    if (rest_.empty() || (rest_[0] != '/' && !is_one_of(rest_[0], xpath_character_escapes)))
      refuse("XPath has no such escape");
    return "\\" + std::string(take_character());
  }

  static std::string literal(std::string_view character) {
    const bool is_plain = character.size() > 1 || text::is_alphanumeric(character[0]);
    return is_plain ? std::string(character) : fmt::format("\\u{:04X}", static_cast<int>(character[0]));
  }

  std::string_view take_character() {
    const std::string_view character = rest_.substr(0, first_character(rest_).size);
    rest_.remove_prefix(character.size());
    return character;
  }

  [[noreturn]] void refuse(std::string_view reason) const { Pattern::refuse(whole_, reason, position_); }

  std::string_view whole_;
  std::string_view rest_;
  std::string_view flags_;
  Position position_;
};

}  // namespace

Pattern xpath_pattern(std::string_view expression, std::string_view flags, const Position& position) {
  return {XpathTranslator(expression, flags, position).translate(), position, expression};
}

}  // namespace yamlx::values
