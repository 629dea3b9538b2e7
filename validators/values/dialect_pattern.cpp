// AML's reference processor runs patterns in Java or in JavaScript. PCRE2 reads nearly all of both, so most
// of a pattern is copied. What is rewritten is what PCRE2 lacks, or reads otherwise than both: "\u", ".",
// hyphens in classes, "&&" and Java's properties.
//
// The same pass writes the pattern for the exports, so that the two cannot read it differently.
#include "validators/values/dialect_pattern.hpp"

#include <fmt/core.h>

#include "validators/values/perl_syntax.hpp"

namespace yamlx::values {
namespace {

using text::is_one_of;

std::string portable_character(char32_t character, std::string_view special) {
  if (character == '\n') return "\\n";
  if (character == '\r') return "\\r";
  if (character == '\t') return "\\t";
  const bool is_special = character < 0x80 && is_one_of(static_cast<char>(character), special);
  return (is_special ? "\\" : "") + utf8_of(character);
}

bool is_general_category(std::string_view escape) {
  const std::string_view name = escape.size() > 4 ? escape.substr(3, escape.size() - 4) : "";
  return !name.empty() && is_one_of(name[0], "LMNPSZC") &&
         (name.size() == 1 || (name.size() == 2 && name[1] >= 'a'));
}

/// Whether every engine reads this class alike, so that an export can show it as it was written.
bool is_plain_class(std::string_view written) {
  const auto take_member = [](std::string_view& text) {
    const bool is_plain = !text.empty() && text.front() >= ' ' && !is_one_of(text.front(), "\\[]^-&#");
    if (is_plain) text.remove_prefix(1);
    return is_plain;
  };
  std::string_view rest = written.substr(written.starts_with("[^") ? 2 : 1);
  if (is_one_of(rest.front(), "].=")) return false;  // the last two start collating elements in PCRE2
  text::take_prefix(rest, "-");
  while (take_member(rest)) {
    if (rest != "-]" && text::take_prefix(rest, "-") && !take_member(rest)) return false;
  }
  return rest == "]" || rest == "-]";
}

bool is_script(std::string_view name) try {
  const Pattern probe(fmt::format("\\p{{sc:{}}}", name), {});
  return true;
} catch (const InputError&) {
  return false;
}

class DialectTranslator {
 public:
  explicit DialectTranslator(const PatternSource& source) : source_(source), rest_(source.text) {
    if (take_leading_wildcard(rest_)) portable_.expression = ".*";
    while (!rest_.empty()) {
      piece_ = rest_.data();
      take_piece();
    }
  }

  [[nodiscard]] const std::string& for_pcre2() const { return pcre2_; }
  [[nodiscard]] const PortablePattern& portable() const { return portable_; }

 private:
  struct Class {
    CodePointSet set;
    bool is_negated = false;
  };

  bool accept(std::string_view prefix) { return text::take_prefix(rest_, prefix); }
  void skip(std::size_t size) { rest_.remove_prefix(std::min(size, rest_.size())); }
  void skip_past(std::string_view end) { skip(std::min(rest_.find(end), rest_.size()) + end.size()); }

  /// What has been read of the current piece.
  [[nodiscard]] std::string_view piece() const { return {piece_, rest_.data()}; }

  /// For a piece that PCRE2 reads as it is.
  void copy_as(std::string_view portable) {
    pcre2_ += piece();
    portable_.expression += portable;
  }

  void note_obstacle() {
    if (portable_.obstacle.empty()) portable_.obstacle = piece();
  }

  void copy_unportable() {
    copy_as("");
    note_obstacle();
  }

  void take_piece() {
    if (const std::size_t size = size_of_repeat(rest_); size > 0) return take_repeat(size);
    if (flags_.has('x') && (rest_.front() == '#' || is_one_of(rest_.front(), text::white_space))) {
      rest_.front() == '#' ? skip_past("\n") : skip(1);
      return copy_as("");
    }
    if (accept("(")) return open_group();
    if (accept("[")) {
      const Class found = take_class(0);
      return is_plain_class(piece()) ? copy_as(piece()) : put(found);
    }
    if (accept("."))
      return put(flags_.has('s') ? Class{{}, true}
                                 : Class{{{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}}, true});
    if (rest_.front() == '\\') return take_escape();
    if (rest_.front() == ')') flags_.close();
    const bool is_operator = is_one_of(rest_.front(), ")|^$");
    const char32_t character = take_character(rest_);
    is_operator ? copy_as(piece()) : put(character, piece() == "{" ? "\\{" : piece());
  }

  // Whether a repetition is lazy changes no verdict.
  void take_repeat(std::size_t size) {
    const std::string_view repeat = rest_.substr(0, size);
    skip(size);
    if (accept("+")) return copy_unportable();
    accept("?");
    copy_as(repeat);
  }

  void open_group() {
    if (accept("?#")) {
      skip_past(")");
      return copy_as("");
    }
    const std::size_t end =
        rest_.starts_with('?') ? rest_.find_first_not_of("imsxnJU-", 1) : std::string_view::npos;
    if (end != std::string_view::npos && is_one_of(rest_[end], ":)"))
      return take_flags(rest_.substr(1, end - 1), rest_[end] == ':');
    flags_.open();
    const bool is_named = rest_.starts_with("?P<") ||
                          (rest_.starts_with("?<") && rest_.size() > 2 && !is_one_of(rest_[2], "=!"));
    if (is_named) skip_past(">");
    if (is_named || !(accept("?") || accept("*"))) return copy_as("(");
    accept("<");
    if (!accept("=") && !accept("!")) accept(">");
    copy_unportable();
  }

  // XPath's flags hold for the whole pattern. Here "s" and "x" are applied to each piece instead.
  void take_flags(std::string_view letters, bool opens_group) {
    const bool is_for_whole = !opens_group && piece_ == source_.text.data() && !is_one_of('-', letters);
    skip(letters.size() + 2);
    if (opens_group) flags_.open();
    flags_.change(letters);
    copy_as(opens_group ? "(" : "");
    for (const char flag : {'i', 'm'}) {
      if (!is_one_of(flag, letters)) continue;
      is_for_whole ? portable_.flags.push_back(flag) : note_obstacle();
    }
  }

  void take_escape() {
    if (accept("\\Q")) {
      while (!rest_.empty() && !accept("\\E")) put(take_character(rest_));
    } else if (const std::optional<SetName> perl = take_perl_class(rest_)) {
      copy_as(portable_class({*CodePointSet::of_posix_class(perl->name), perl->is_negated}));
    } else if (const std::optional<CodePointSet> set = take_named_set()) {
      put({*set});
    } else if (accept("\\A") || accept("\\z")) {
      flags_.has('m') ? copy_unportable() : copy_as(piece() == "\\A" ? "^" : "$");
    } else if (const std::optional<char32_t> character = take_character_escape()) {
      put(*character);
    } else {
      skip(2);
      copy_unportable();
    }
  }

  void put(char32_t character, std::string_view for_pcre2 = {}) {
    if (!is_scalar_value(character)) return put(Class{});
    pcre2_ += for_pcre2.empty() ? Pattern::literal(character) : std::string(for_pcre2);
    portable_.expression += portable_character(character, "\\|.?*+(){}$[]^");
  }

  void put(const Class& found) {
    pcre2_ += found.set.expression(found.is_negated);
    portable_.expression += portable_class(found);
  }

  // Some engines see only half of a character past U+FFFF, and some tools cannot pass a zero byte. The
  // complement mostly needs neither.
  std::string portable_class(Class found) {
    std::vector<CodePointSet::Range> ranges = found.set.ranges();
    if (found.set.escapes().empty() && !ranges.empty() &&
        ranges.back().last == CodePointSet::last_code_point) {
      ranges = found.set.complement(source_).ranges();
      found.is_negated = !found.is_negated;
    }
    if (ranges.empty() && found.set.escapes().empty()) return found.is_negated ? R"((\n|[^\n]))" : "(a^)";
    std::string members;
    const auto member = [](char32_t character) { return portable_character(character, "\\-[]^"); };
    for (const auto& [first, last] : ranges)
      members += member(first) + (first == last ? "" : "-" + member(last));
    for (const std::string& escape : found.set.escapes()) {
      if (!is_general_category(escape)) note_obstacle();
      portable_.has_categories = true;
      members += escape;
    }
    return fmt::format("[{}{}]", found.is_negated ? "^" : "", members);
  }

  /// Reads a class whose "[" has been taken.
  Class take_class(std::size_t depth) {
    constexpr std::size_t max_depth = 100;
    if (depth > max_depth) source_.refuse("its classes nest too deep");
    Class found{{}, accept("^")};
    // A first "]" is a member, unless nothing else could end the class. Then this is JavaScript's "[]" or
    // "[^]".
    if (rest_.find(']', 1) == std::string_view::npos && accept("]")) return found;
    do {
      if (accept("&&[")) {
        const Class other = take_class(depth + 1);
        found.set = found.set.without(other.is_negated ? other.set : other.set.complement(source_), source_);
      } else {
        take_members(found.set);
      }
    } while (!accept("]"));
    return found;
  }

  // A hyphen is a range only between two single characters.
  void take_members(CodePointSet& set) {
    if (accept("\\Q")) {
      while (!rest_.empty() && !accept("\\E")) {
        const char32_t character = take_character(rest_);
        set.add(CodePointSet::Range{character, character});
      }
      return;
    }
    if (const std::optional<CodePointSet> named = take_named_set()) return set.add(*named);
    const char32_t first = take_single();
    set.add(CodePointSet::Range{first, first});
    if (rest_.starts_with("-]") || !accept("-")) return;
    if (const std::optional<CodePointSet> named = take_named_set()) {
      set.add(CodePointSet::Range{'-', '-'});
      return set.add(*named);
    }
    const char32_t last = take_single();
    if (last < first) source_.refuse("a range runs backwards");
    set.add(CodePointSet::Range{first, last});
  }

  std::optional<CodePointSet> take_named_set() {
    for (const std::string_view escape : {"\\h", "\\H", "\\v", "\\V"}) {
      if (accept(escape)) return CodePointSet::of_escape(std::string(escape));
    }
    if (const std::optional<SetName> perl = take_perl_class(rest_)) return ascii_set(*perl);
    if (const std::optional<SetName> posix = take_posix_name(rest_)) return ascii_set(*posix);
    const std::optional<SetName> property = take_property(rest_, source_);
    if (!property) return std::nullopt;
    // Java has POSIX's classes as \p{Alpha} and so on, and puts "Is" before the names of Unicode.
    std::string_view name = property->name;
    if (const std::string posix = lower_case(name); CodePointSet::of_posix_class(posix))
      return ascii_set({posix, property->is_negated});
    const bool is_javas_script = text::take_prefix(name, "Is") && is_script(name);
    return CodePointSet::of_property((is_javas_script ? "sc:" : "") + std::string(name),
                                     property->is_negated);
  }

  // The complement must not have the other cases of its letters, such as the Kelvin sign, or it would match
  // those letters too.
  [[nodiscard]] CodePointSet ascii_set(const SetName& name) const {
    const std::optional<CodePointSet> set = CodePointSet::of_posix_class(name.name);
    if (!set) source_.refuse(fmt::format("there is no class [:{}:]", name.name));
    if (!name.is_negated) return *set;
    return (flags_.has('i') ? set->with_other_cases(source_) : *set).complement(source_);
  }

  /// A character in a class, however it is written.
  char32_t take_single() {
    if (rest_.empty()) source_.refuse(R"(a class lacks its "]")");
    if (rest_.front() != '\\') return take_character(rest_);
    if (accept("\\b")) return '\b';
    if (const std::optional<char32_t> character = take_character_escape()) return *character;
    skip(1);
    const std::optional<char32_t> octal = take_code_point(rest_, 8, 1, 3);
    if (!octal) source_.refuse(fmt::format("a class has no escape \\{}", rest_.substr(0, 1)));
    return *octal;
  }

  /// At a backslash. Nothing, with nothing taken, if the escape is no single character.
  std::optional<char32_t> take_character_escape() {
    constexpr std::string_view letters = "aefnrtU";
    constexpr std::u32string_view meanings = U"\a\x1B\f\n\r\tU";
    const char letter = rest_.size() > 1 ? rest_[1] : 'A';
    if (text::is_alphanumeric(letter) && !is_one_of(letter, letters) && !is_one_of(letter, "0cux"))
      return std::nullopt;
    skip(1);
    if (letter == '0') return take_code_point(rest_, 8, 1, 3);
    const char32_t character = take_character(rest_);
    if (letter == 'c' && !rest_.empty())
      return static_cast<char32_t>(upper_case(static_cast<char>(take_character(rest_) % 0x80))) ^ 0x40U;
    if (letter == 'u' || letter == 'x')
      return take_hexadecimal(rest_, letter == 'u' ? 4 : 2).value_or(character);
    return is_one_of(letter, letters) ? meanings[letters.find(letter)] : character;
  }

  const PatternSource& source_;
  std::string_view rest_;
  const char* piece_ = nullptr;  ///< where the current one starts
  GroupFlags flags_;
  std::string pcre2_;
  PortablePattern portable_;
};

}  // namespace

Pattern dialect_pattern(std::string_view expression, const Position& position) {
  const PatternSource source{expression, position};
  return {DialectTranslator(source).for_pcre2(), source};
}

PortablePattern portable_pattern(std::string_view expression) {
  return DialectTranslator({expression, {}}).portable();
}

}  // namespace yamlx::values
