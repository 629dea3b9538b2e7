// XPath's expressions differ from PCRE2's in their classes: "." and "\w" mean other sets, there are "\i",
// "\c" and blocks, and one class can be subtracted from another. So only the classes are rewritten.

#include "validators/values/xpath_pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "validators/text/characters.hpp"
#include "validators/values/perl_syntax.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx::values {
namespace {

using text::is_one_of;

constexpr std::size_t max_class_depth = 100;

CodePointSet name_starts() {
  return {{':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
          {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
          {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
          {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
}

CodePointSet name_characters() {
  CodePointSet set{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}};
  set.add(name_starts());
  return set;
}

std::optional<CodePointSet::Range> block(std::string_view name) {
  const std::map<std::string_view, CodePointSet::Range> blocks{
      {"IsBasicLatin", {0x0000, 0x007F}},
      {"IsLatin-1Supplement", {0x0080, 0x00FF}},
      {"IsLatinExtended-A", {0x0100, 0x017F}},
      {"IsLatinExtended-B", {0x0180, 0x024F}},
      {"IsGreek", {0x0370, 0x03FF}},
      {"IsGreekandCoptic", {0x0370, 0x03FF}},
      {"IsCyrillic", {0x0400, 0x04FF}},
      {"IsArmenian", {0x0530, 0x058F}},
      {"IsHebrew", {0x0590, 0x05FF}},
      {"IsArabic", {0x0600, 0x06FF}},
      {"IsDevanagari", {0x0900, 0x097F}},
      {"IsThai", {0x0E00, 0x0E7F}},
      {"IsGeneralPunctuation", {0x2000, 0x206F}},
      {"IsCurrencySymbols", {0x20A0, 0x20CF}},
      {"IsHiragana", {0x3040, 0x309F}},
      {"IsKatakana", {0x30A0, 0x30FF}},
      {"IsCJKUnifiedIdeographs", {0x4E00, 0x9FFF}},
      {"IsHangulSyllables", {0xAC00, 0xD7AF}},
  };
  const auto found = blocks.find(name);
  return found == blocks.end() ? std::nullopt : std::optional(found->second);
}

class XpathTranslator {
 public:
  XpathTranslator(const PatternSource& source, std::string_view flags)
      : source_(source), rest_(source.text), flags_(flags) {}

  std::string translate() {
    std::string result =
        fmt::format("(*LF){}{}", has('i') ? "(?i)" : "", has('m') && !has('q') ? "(?m)" : "");
    if (!has('q') && !has('x')) take_leading_wildcard(rest_);
    while (!rest_.empty()) {
      if (has('q')) {
        result += Pattern::literal(take_character(rest_));
      } else if (has('x') && is_one_of(rest_[0], text::white_space)) {
        rest_.remove_prefix(1);
      } else {
        result += piece();
      }
    }
    return result;
  }

 private:
  struct Class {
    CodePointSet set;
    bool is_negated = false;
  };

  [[nodiscard]] bool has(char flag) const { return is_one_of(flag, flags_); }

  bool accept(std::string_view prefix) { return text::take_prefix(rest_, prefix); }

  std::string piece() {
    if (accept("[")) {
      const Class found = character_class(1);
      return found.set.expression(found.is_negated);
    }
    if (accept(".")) return has('s') ? R"([\s\S])" : R"([^\n\r])";
    if (accept("(?:")) return "(?:";
    if (rest_.starts_with("(?") || rest_.starts_with("(*")) source_.refuse("XPath has no such group");
    if (const std::optional<CodePointSet> set = class_escape()) return set->expression();
    if (rest_[0] != '\\') return utf8_of(take_character(rest_));
    if (rest_.size() < 2 || !is_digit(rest_[1])) return Pattern::literal(single_character());
    rest_.remove_prefix(1);
    return fmt::format("\\g{{{}}}", take_digits(rest_));
  }

  /// Reads a class whose "[" has been taken.
  Class character_class(std::size_t depth) {
    if (depth > max_class_depth) source_.refuse("its classes nest too deep");
    Class found{{}, accept("^")};
    if (rest_.starts_with(']') || rest_.starts_with("-[")) source_.refuse("a class is empty");
    while (!accept("]")) {
      if (accept("-[")) {
        found = {members_of(found).without(members_of(character_class(depth + 1)), source_)};
        if (!rest_.starts_with(']')) source_.refuse(R"(a class lacks its "]")");
      } else if (const std::optional<CodePointSet> set = class_escape()) {
        found.set.add(*set);
      } else {
        found.set.add(range());
      }
    }
    return found;
  }

  [[nodiscard]] CodePointSet members_of(const Class& found) const {
    const CodePointSet set = has('i') ? found.set.with_other_cases(source_) : found.set;
    return found.is_negated ? set.complement(source_) : set;
  }

  CodePointSet::Range range() {
    if (rest_.empty()) source_.refuse(R"(a class lacks its "]")");
    const char32_t first = single_character();
    if (rest_.starts_with("-[") || rest_.starts_with("-]") || rest_.starts_with("--[") || !accept("-"))
      return {first, first};
    const char32_t last = single_character();
    if (last < first) source_.refuse("a range runs backwards");
    return {first, last};
  }

  std::optional<CodePointSet> class_escape() {
    const char letter = rest_.size() > 1 && rest_[0] == '\\' ? rest_[1] : ' ';
    if (!is_one_of(letter, xpath_class_escapes)) return std::nullopt;
    rest_.remove_prefix(2);
    const bool is_negated = letter < 'a';
    const auto as_asked = [&](const CodePointSet& set) { return is_negated ? set.complement(source_) : set; };
    switch (lower_case(letter)) {
      case 'd': return CodePointSet::of_property("Nd", is_negated);
      case 's': return as_asked({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
      case 'w': return CodePointSet::of_escape(is_negated ? R"(\p{P}\p{Z}\p{C})" : R"(\p{L}\p{M}\p{N}\p{S})");
      case 'i': return as_asked(name_starts());
      case 'c': return as_asked(name_characters());
      default: break;
    }
    const std::size_t end = rest_.find('}');
    if (!rest_.starts_with('{') || end == std::string_view::npos)
      source_.refuse("a category lacks its braces");
    const std::string_view name = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    if (!name.starts_with("Is")) return CodePointSet::of_property(name, is_negated);
    const std::optional<CodePointSet::Range> known = block(name);
    if (!known) source_.refuse(fmt::format("yamlx does not know the block {}; write its range", name));
    return as_asked({*known});
  }

  /// One that stands for itself, however it is written.
  char32_t single_character() {
    if (rest_.empty()) source_.refuse("it ends too soon");
    if (const std::optional<Character> character = numeric_escape(rest_)) {
      rest_.remove_prefix(character->size);
      return character->code_point;
    }
    if (!accept("\\")) return take_character(rest_);
    if (rest_.empty() || (rest_[0] != '/' && !is_one_of(rest_[0], xpath_character_escapes)))
      source_.refuse("XPath has no such escape");
    if (accept("n")) return '\n';
    if (accept("r")) return '\r';
    return accept("t") ? '\t' : take_character(rest_);
  }

  const PatternSource& source_;
  std::string_view rest_;
  std::string_view flags_;
};

}  // namespace

Pattern xpath_pattern(std::string_view expression, std::string_view flags, const Position& position) {
  const PatternSource source{expression, position};
  return {XpathTranslator(source, flags).translate(), source};
}

}  // namespace yamlx::values
