// Go's syntax is nearly a subset of PCRE2's. What Go lacks is refused. Classes are spelt out, since the two
// differ on hyphens, on scripts, and on what ignoring case does to a named class.
#include "validators/values/go_pattern.hpp"

#include <fmt/core.h>

#include "validators/values/perl_syntax.hpp"

namespace yamlx::values {
namespace {

using text::is_one_of;

class GoTranslator {
 public:
  explicit GoTranslator(const PatternSource& source) : source_(source), rest_(source.text) {}

  std::string translate() {
    for (bool is_after_repeat = false; !rest_.empty();) {
      const std::size_t size = size_of_go_repeat();
      if (size > 0 && is_after_repeat) source_.refuse("Go cannot repeat a repetition");
      is_after_repeat = size > 0;
      size > 0 ? copy(rest_.substr(size).starts_with('?') ? size + 1 : size) : take_piece();
    }
    return result_;
  }

 private:
  bool accept(std::string_view prefix) { return text::take_prefix(rest_, prefix); }

  void copy(std::size_t size) {
    result_ += rest_.substr(0, size);
    rest_.remove_prefix(size);
  }

  /// To Go, braces around a number with a leading zero are text.
  [[nodiscard]] std::size_t size_of_go_repeat() const {
    constexpr unsigned max_count = 1000;
    const std::string_view repeat = rest_.substr(0, size_of_repeat(rest_));
    for (std::string_view rest = repeat; rest.size() > 1;) {
      rest.remove_prefix(1);
      const std::string_view digits = take_digits(rest);
      if (digits.size() > 1 && digits.front() == '0') return 0;
      unsigned count = 0;
      std::from_chars(digits.begin(), digits.end(), count);
      if (count > max_count) source_.refuse("Go repeats at most 1000 times");
    }
    return repeat.size();
  }

  void take_piece() {
    if (accept("(")) return open_group();
    if (accept("[")) return take_class();
    if (accept("\\Q")) return take_quoted();
    if (accept("^"))
      return put_assertion(flags_.has('m') ? R"((?<![^\n]))" : "^");  // also after a final line feed
    for (const std::string_view assertion : {"$", "\\A", "\\z", "\\b", "\\B"}) {
      if (accept(assertion)) return put_assertion(assertion);
    }
    if (rest_.front() == ')') flags_.close();
    if (is_one_of(rest_.front(), ".|)")) return copy(1);
    const std::optional<CodePointSet> set = take_named_set();
    result_ += set ? set->expression() : literal(take_single());
  }

  static std::string literal(char32_t character) {
    return is_scalar_value(character) ? Pattern::literal(character) : CodePointSet().expression();
  }

  /// PCRE2 repeats none, and Go does.
  void put_assertion(std::string_view assertion) {
    result_ += size_of_go_repeat() > 0 ? fmt::format("(?:{})", assertion) : std::string(assertion);
  }

  void take_quoted() {
    while (!rest_.empty() && !accept("\\E")) result_ += literal(take_character(rest_));
  }

  void open_group() {
    const bool is_named = rest_.starts_with("?P<") ||
                          (rest_.starts_with("?<") && !rest_.starts_with("?<=") && !rest_.starts_with("?<!"));
    if (is_named && rest_.find('>') == std::string_view::npos) source_.refuse("a group's name has no end");
    if (is_named) rest_.remove_prefix(rest_.find('>') + 1);
    if (is_named || !accept("?")) {
      if (size_of_go_repeat() > 0) source_.refuse("there is nothing to repeat");
      flags_.open();
      result_ += '(';
      return;
    }
    const std::size_t size = rest_.find_first_not_of("imsU-");
    if (size == std::string_view::npos || !is_one_of(rest_[size], ":)"))
      source_.refuse("Go has no such group, and so no lookahead or lookbehind");
    if (rest_[size] == ':') flags_.open();
    flags_.change(rest_.substr(0, size));
    result_ += "(?";
    copy(size + 1);
  }

  // A hyphen is a range only between two single characters.
  void take_class() {
    const bool is_negated = accept("^");
    CodePointSet set;
    do {
      if (rest_.empty()) source_.refuse(R"(a class lacks its "]")");
      const std::optional<SetName> posix = take_posix_name(rest_);
      if (const std::optional<CodePointSet> named = posix ? ascii_set(*posix) : take_named_set()) {
        set.add(*named);
        continue;
      }
      const char32_t first = take_single();
      const char32_t last =
          rest_.size() > 1 && !rest_.starts_with("-]") && accept("-") ? take_single() : first;
      if (last < first) source_.refuse("a range runs backwards");
      set.add(CodePointSet::Range{first, last});
    } while (!accept("]"));
    result_ += set.expression(is_negated);
  }

  std::optional<CodePointSet> take_named_set() {
    if (const std::optional<SetName> perl = take_perl_class(rest_)) {
      if (perl->name != "space") return ascii_set(*perl);
      const CodePointSet spaces{{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};
      return perl->is_negated ? spaces.complement(source_) : spaces;
    }
    const std::optional<SetName> property = take_property(rest_, source_);
    if (!property) return std::nullopt;
    // To PCRE2, a script also has the signs that it shares with others, and "C" the unassigned code points.
    const bool is_script = property->name == "Yi" || (property->name.size() > 2 && property->name != "Any");
    const std::string name = (is_script ? "sc:" : "") + std::string(property->name);
    if (name != "C" && !flags_.has('i')) return CodePointSet::of_property(name, property->is_negated);
    CodePointSet set = name == "C" ? CodePointSet::of_escape(R"(\p{Cc}\p{Cf}\p{Co})")
                                   : CodePointSet::of_property(name, false);
    if (flags_.has('i')) set = set.with_other_cases(source_);
    return property->is_negated ? set.complement(source_) : set;
  }

  // Go adds the other cases before it negates.
  [[nodiscard]] CodePointSet ascii_set(const SetName& name) const {
    const std::optional<CodePointSet> set = CodePointSet::of_posix_class(name.name);
    if (!set) source_.refuse(fmt::format("there is no class [:{}:]", name.name));
    if (!name.is_negated) return *set;
    return (flags_.has('i') && name.name != "digit" ? set->with_other_cases(source_) : *set)
        .complement(source_);
  }

  /// A character, however it is written.
  char32_t take_single() {
    constexpr std::string_view letters = "afnrtv";
    constexpr std::u32string_view meanings = U"\a\f\n\r\t\v";
    if (!accept("\\")) return take_character(rest_);
    if (rest_.empty()) source_.refuse("it ends with a backslash");
    if (accept("x")) {
      const std::optional<char32_t> number =
          rest_.starts_with('{') ? take_braced_code_point(rest_) : take_code_point(rest_, 16, 2, 2);
      if (!number) source_.refuse("\\x is followed by no character's number");
      return *number;
    }
    if (const std::optional<char32_t> octal = take_code_point(rest_, 8, rest_.front() == '0' ? 1 : 2, 3))
      return *octal;
    const char letter = rest_.front();
    const char32_t character = take_character(rest_);
    if (is_one_of(letter, letters)) return meanings[letters.find(letter)];
    if (character > 0x7F || text::is_alphanumeric(letter))
      source_.refuse(fmt::format("Go has no escape \\{} here", utf8_of(character)));
    return character;
  }

  const PatternSource& source_;
  std::string_view rest_;
  GroupFlags flags_;
  std::string result_ = "(*LF)";
};

}  // namespace

Pattern go_pattern(std::string_view expression, const Position& position) {
  const PatternSource source{expression, position};
  return {GoTranslator(source).translate(), source};
}

}  // namespace yamlx::values
