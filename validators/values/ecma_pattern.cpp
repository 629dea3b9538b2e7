// Patterns match whole characters, as under ECMA-262's flag "u". But real schemas rely on the lenient grammar
// of its Annex B too, in which "\_", a lone "{" and "[\w-.]" are literals. The two never disagree on what
// both accept, apart from `\u{...}` and `\p{...}`, so this reads their union.
#include "validators/values/ecma_pattern.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

#include "validators/values/number.hpp"
#include "validators/values/perl_syntax.hpp"

namespace yamlx::values {
namespace {

/// PCRE2 knows the general categories only by their short names.
std::string_view short_category(std::string_view name) {
  static constexpr std::string_view names =
      " L=Letter Lc=Cased_Letter Lc=LC Lu=Uppercase_Letter Ll=Lowercase_Letter Lt=Titlecase_Letter"
      " Lm=Modifier_Letter Lo=Other_Letter M=Mark M=Combining_Mark Mn=Nonspacing_Mark Mc=Spacing_Mark"
      " Me=Enclosing_Mark N=Number Nd=Decimal_Number Nd=digit Nl=Letter_Number No=Other_Number P=Punctuation"
      " P=punct Pc=Connector_Punctuation Pd=Dash_Punctuation Ps=Open_Punctuation Pe=Close_Punctuation"
      " Pi=Initial_Punctuation Pf=Final_Punctuation Po=Other_Punctuation S=Symbol Sm=Math_Symbol"
      " Sc=Currency_Symbol Sk=Modifier_Symbol So=Other_Symbol Z=Separator Zs=Space_Separator "
      "Zl=Line_Separator"
      " Zp=Paragraph_Separator C=Other Cc=Control Cc=cntrl Cf=Format Cs=Surrogate Co=Private_Use "
      "Cn=Unassigned ";
  const std::size_t equals = names.find(fmt::format("={} ", name));
  if (equals == std::string_view::npos) return name;
  const std::size_t start = names.rfind(' ', equals) + 1;
  return names.substr(start, equals - start);
}

CodePointSet line_terminators() {
  return {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}};
}

CodePointSet ecma_spaces() {
  return {{'\t', '\r'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680}, {0x2000, 0x200A},
          {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
}

bool may_refer_to_groups(std::string_view pattern) {
  return std::ranges::adjacent_find(pattern, [](char first, char second) {
           return first == '\\' && text::is_one_of(second, "k123456789");
         }) != pattern.end();
}

class EcmaTranslator {
 public:
  enum class Borrowed : std::uint8_t { Accepted, Refused };

  EcmaTranslator(const PatternSource& source, Borrowed borrowed)
      : source_(source), rest_(source.text), borrowed_(borrowed) {
    take_leading_wildcard(rest_);
    while (!rest_.empty()) take_piece();
    if (!group_starts_.empty()) source_.refuse(R"-(a group lacks its ")")-");
    const auto is_unknown = [this](std::string_view name) { return !groups_by_name_.contains(name); };
    if (highest_reference_ > captures_ || std::ranges::any_of(referenced_names_, is_unknown))
      source_.refuse("it refers to a group that it does not have");
  }

  [[nodiscard]] std::string for_pcre2() const {
    return subroutines_.empty() ? pcre2_ : fmt::format("{}(?(DEFINE){})", pcre2_, subroutines_);
  }

 private:
  bool accept(std::string_view prefix) { return text::take_prefix(rest_, prefix); }

  void borrow() const {
    if (borrowed_ == Borrowed::Refused) source_.refuse("it has a form that ECMA-262 lacks");
  }

  void put_atom(std::string_view expression) {
    pcre2_ += expression;
    can_repeat_ = true;
  }

  void put_operator(std::string_view expression) {
    pcre2_ += expression;
    can_repeat_ = false;
  }

  void put_character(char32_t character) {
    put_atom(is_scalar_value(character) ? Pattern::literal(character) : CodePointSet().expression());
  }

  void take_piece() {
    if (const std::size_t size = size_of_repeat(rest_); size > 0) return take_repeat(size);
    if (accept("(")) return open_group();
    if (accept(")")) return close_group();
    if (accept("[")) return take_class();
    if (accept("."))
      return put_atom((flags_.has('s') ? CodePointSet() : line_terminators()).expression(true));
    if (rest_.front() == '\\') return take_escape();
    const char first = rest_.front();
    const char32_t character = take_character(rest_);
    text::is_one_of(first, "|^$") ? put_operator({&first, 1}) : put_character(character);
  }

  void take_repeat(std::size_t size) {
    if (!can_repeat_) source_.refuse("it repeats nothing");
    const std::string_view repeat = rest_.substr(0, size);
    if (const std::size_t comma = repeat.find(','); comma != std::string_view::npos) {
      const std::optional<Number> most = Number::parse(repeat.substr(comma + 1, size - comma - 2));
      if (most && *most < *Number::parse(repeat.substr(1, comma - 1)))
        source_.refuse("a count runs backwards");
    }
    if (repeat.size() > std::string_view("{1,99}").size()) call_last_group();
    put_operator(repeat);
    rest_.remove_prefix(size);
    if (accept("?")) return put_operator("?");
    if (!accept("+")) return;
    borrow();
    put_operator("+");
  }

  // PCRE2 copies a group for each count of "{1,2000}", and soon outgrows its limit. A call is far smaller,
  // but would lose the flags and the captures.
  void call_last_group() {
    if (!pcre2_.ends_with(')') || has_flags_ || may_have_references_) return;
    const std::size_t name = subroutines_.size();
    subroutines_ += fmt::format("(?<g{}>{})", name, pcre2_.substr(last_group_start_));
    pcre2_.replace(last_group_start_, std::string::npos, fmt::format("(?&g{})", name));
  }

  void open_group() {
    const std::size_t end =
        rest_.starts_with('?') ? rest_.find_first_not_of("ims-", 1) : std::string_view::npos;
    const bool has_flags = end != std::string_view::npos && text::is_one_of(rest_[end], ":)");
    if (has_flags && rest_[end] == ')') {
      borrow();
    } else {
      flags_.open();
      group_starts_.push_back(pcre2_.size());
    }
    put_operator("(");
    if (has_flags) {
      flags_.change(rest_.substr(1, end - 1));
      has_flags_ |= end > 1;
      put_operator(rest_.substr(0, end + 1));
      return rest_.remove_prefix(end + 1);
    }
    for (const std::string_view kind : {"?=", "?!", "?<=", "?<!", "?>"}) {
      if (!accept(kind)) continue;
      if (kind == "?>") borrow();
      return put_operator(kind);
    }
    ++captures_;
    if (!accept("?")) return;
    if (accept("P")) borrow();
    groups_by_name_[take_group_name()] = captures_;
  }

  void close_group() {
    if (group_starts_.empty()) source_.refuse(R"-(a ")" closes no group)-");
    last_group_start_ = group_starts_.back();
    group_starts_.pop_back();
    flags_.close();
    put_atom(")");
  }

  std::string_view take_group_name() {
    const std::size_t end = accept("<") ? rest_.find('>') : std::string_view::npos;
    const std::string_view name = rest_.substr(0, end);
    const auto is_of_name = [](char byte) {
      return text::is_alphanumeric(byte) || text::is_one_of(byte, "_$") ||
             static_cast<unsigned char>(byte) > 0x7F;
    };
    if (end == std::string_view::npos || name.empty() || is_digit(name[0]) ||
        !std::ranges::all_of(name, is_of_name))
      source_.refuse(R"(expected a kind of group, or a name in "<" and ">")");
    rest_.remove_prefix(end + 1);
    return name;
  }

  // A group that has not matched yet counts as empty, where PCRE2 would fail.
  void put_reference(std::size_t group) {
    put_atom(group == 0 || group > captures_ ? "(?:)" : fmt::format("(?({0})\\g{{{0}}})", group));
  }

  void take_escape() {
    const char letter = rest_.size() > 1 ? rest_[1] : '\0';
    if (text::is_one_of(letter, "bBAzZ")) {
      if (lower_case(letter) != 'b') borrow();
      put_operator(rest_.substr(0, 2));
      rest_.remove_prefix(2);
    } else if (is_digit(letter) && letter != '0') {
      rest_.remove_prefix(1);
      const std::size_t group = take_code_point(rest_, 10, 1, rest_.size()).value_or(UINT32_MAX);
      highest_reference_ = std::max(highest_reference_, group);
      put_reference(group);
    } else if (accept("\\k")) {
      const auto group = groups_by_name_.find(referenced_names_.emplace_back(take_group_name()));
      put_reference(group == groups_by_name_.end() ? 0 : group->second);
    } else if (const std::optional<CodePointSet> set = take_class_escape()) {
      put_atom(set->expression());
    } else {
      put_character(take_character_escape());
    }
  }

  // A hyphen is a range only between two single characters.
  void take_class() {
    const bool is_negated = accept("^");
    CodePointSet set;
    while (!accept("]")) {
      const std::optional<char32_t> first = take_class_atom(set);
      if (rest_.starts_with("-]") || !accept("-")) continue;
      const std::optional<char32_t> last = take_class_atom(set);
      if (first && last && *last < *first) source_.refuse("a range runs backwards");
      set.add(first && last ? CodePointSet::Range{*first, *last} : CodePointSet::Range{'-', '-'});
    }
    put_atom(set.expression(is_negated));
  }

  /// Adds to the set. Returns what it has added, if that is a single character.
  std::optional<char32_t> take_class_atom(CodePointSet& set) {
    if (rest_.empty()) source_.refuse(R"(a class lacks its "]")");
    if (const std::optional<SetName> posix = take_posix_name(rest_)) {
      const std::optional<CodePointSet> members = CodePointSet::of_posix_class(posix->name);
      if (!members) source_.refuse(fmt::format("there is no class [:{}:]", posix->name));
      set.add(posix->is_negated ? members->complement(source_) : *members);
      return std::nullopt;
    }
    if (const std::optional<CodePointSet> members = take_class_escape()) {
      set.add(*members);
      return std::nullopt;
    }
    char32_t character = '\b';
    if (!accept("\\b")) character = rest_.front() == '\\' ? take_character_escape() : take_character(rest_);
    set.add(CodePointSet::Range{character, character});
    return character;
  }

  std::optional<CodePointSet> take_class_escape() {
    if (const std::optional<SetName> perl = take_perl_class(rest_)) {
      const CodePointSet set =
          perl->name == "space" ? ecma_spaces() : *CodePointSet::of_posix_class(perl->name);
      return perl->is_negated ? set.complement(source_) : set;
    }
    const std::optional<SetName> property = take_property(rest_, source_);
    if (!property) return std::nullopt;
    std::string_view name = property->name;
    if (name == "Assigned") return CodePointSet::of_property("Cn", !property->is_negated);
    if (!text::take_prefix(name, "General_Category=")) text::take_prefix(name, "gc=");
    CodePointSet set = CodePointSet::of_property(short_category(name), property->is_negated);
    const Pattern must_be_known(set.expression(), source_);
    return set;
  }

  /// At a backslash.
  char32_t take_character_escape() {
    constexpr std::string_view letters = "fnrtv";
    constexpr std::u32string_view meanings = U"\f\n\r\t\v";
    rest_.remove_prefix(1);
    if (rest_.empty()) source_.refuse("it ends with a backslash");
    if (const std::optional<char32_t> octal = take_code_point(rest_, 8, 1, 3)) return *octal;
    const char letter = rest_.front();
    const char32_t character = take_character(rest_);
    if (text::is_one_of(letter, letters)) return meanings[letters.find(letter)];
    if (letter == 'c' && !rest_.empty() && is_letter(rest_.front())) return take_character(rest_) % 32;
    if (letter == 'u' || letter == 'x') {
      if (const std::optional<char32_t> number = take_hexadecimal(rest_, letter == 'u' ? 4 : 2))
        return *number;
    }
    if (is_letter(letter)) borrow();
    return character;
  }

  const PatternSource& source_;
  std::string_view rest_;
  Borrowed borrowed_;
  GroupFlags flags_;
  std::string pcre2_;
  bool can_repeat_ = false;
  std::vector<std::size_t> group_starts_;  ///< in `pcre2_`, of those that are open
  std::size_t last_group_start_ = 0;
  std::string subroutines_;
  bool has_flags_ = false;
  bool may_have_references_ = may_refer_to_groups(source_.text);
  std::size_t captures_ = 0;
  std::size_t highest_reference_ = 0;
  std::map<std::string_view, std::size_t> groups_by_name_;
  std::vector<std::string_view> referenced_names_;
};

}  // namespace

Pattern ecma_pattern(std::string_view expression, const Position& position) {
  const PatternSource source{expression, position};
  return {EcmaTranslator(source, EcmaTranslator::Borrowed::Accepted).for_pcre2(), source};
}

// PCRE2 is not asked, since it refuses some that are well-formed, such as "(?<=a+)".
bool is_ecma_pattern(std::string_view text) try {
  const PatternSource source{text, {}};
  const EcmaTranslator must_succeed(source, EcmaTranslator::Borrowed::Refused);
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace yamlx::values
