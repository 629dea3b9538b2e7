#include "validators/values/code_point_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "yamlx/stream/characters.hpp"

namespace yamlx::values {
namespace {

constexpr CodePointSet::Range surrogates{0xD800, 0xDFFF};
constexpr char32_t last_with_case = 0x1FFFF;

/// All characters in order, but of the stretches in which Unicode assigns nothing, or only private use, just
/// the ends.
std::string make_sample() {
  constexpr std::array<CodePointSet::Range, 5> parts{
      {{0, 0x40000}, {0xDFFFF, 0xE1000}, {0xEFFFF, 0xF0000}, {0xFFFFD, 0x100000}, {0x10FFFD, 0x10FFFF}}};
  std::string text;
  for (const auto& [first, last] : parts) {
    for (char32_t character = first; character <= last; ++character) {
      if (is_scalar_value(character)) text += utf8_of(character);
    }
  }
  return text;
}

char32_t last_character(std::string_view text) {
  std::size_t start = text.size() - 1;
  while (is_continuation(text[start])) --start;
  return first_character(text.substr(start)).code_point;
}

}  // namespace

CodePointSet CodePointSet::of_escape(std::string escape) {
  CodePointSet set;
  set.escapes_.push_back(std::move(escape));
  return set;
}

CodePointSet CodePointSet::of_property(std::string_view name, bool is_negated) {
  return of_escape(fmt::format("\\{}{{{}}}", is_negated ? 'P' : 'p', name));
}

std::optional<CodePointSet> CodePointSet::of_posix_class(std::string_view name) {
  using namespace std::string_view_literals;
  // The first and the last character of each range.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 14> classes{{
      {"alnum", "09AZaz"},
      {"alpha", "AZaz"},
      {"ascii", "\0\x7F"sv},
      {"blank", "\t\t  "},
      {"cntrl", "\0\x1F\x7F\x7F"sv},
      {"digit", "09"},
      {"graph", "!~"},
      {"lower", "az"},
      {"print", " ~"},
      {"punct", "!/:@[`{~"},
      {"space", "\t\r  "},
      {"upper", "AZ"},
      {"word", "09AZ__az"},
      {"xdigit", "09AFaf"},
  }};
  for (const auto& [known, ends] : classes) {
    if (known != name) continue;
    CodePointSet set;
    for (std::size_t index = 0; index < ends.size(); index += 2)
      set.add(Range{static_cast<char32_t>(ends[index]), static_cast<char32_t>(ends[index + 1])});
    return set;
  }
  return std::nullopt;
}

void CodePointSet::add(const CodePointSet& other) {
  ranges_.insert(ranges_.end(), other.ranges_.begin(), other.ranges_.end());
  escapes_.insert(escapes_.end(), other.escapes_.begin(), other.escapes_.end());
}

CodePointSet CodePointSet::complement(const PatternSource& source) const {
  CodePointSet others;
  char32_t next = 0;
  for (const Range& range : as_ranges(source).ranges()) {
    if (range.first > next) others.add(Range{next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= last_code_point) others.add(Range{next, last_code_point});
  return others;
}

CodePointSet CodePointSet::without(const CodePointSet& other, const PatternSource& source) const {
  CodePointSet excluded = complement(source);
  excluded.add(other);
  return excluded.complement(source);
}

CodePointSet CodePointSet::with_other_cases(const PatternSource& source) const {
  CodePointSet set = as_ranges(source);  // PCRE2 ignores case in ranges, but not in properties
  const CodePointSet folded = matched_by("(?i)" + set.expression(), source);
  for (const Range& range : folded.ranges_) {
    if (range.first <= last_with_case) set.add(Range{range.first, std::min(range.last, last_with_case)});
  }
  return set;
}

CodePointSet CodePointSet::as_ranges(const PatternSource& source) const {
  if (escapes_.empty()) return *this;
  CodePointSet only_escapes;
  only_escapes.escapes_ = escapes_;
  CodePointSet set = matched_by(only_escapes.expression(), source);
  set.ranges_.insert(set.ranges_.end(), ranges_.begin(), ranges_.end());
  return set;
}

std::vector<CodePointSet::Range> CodePointSet::ranges() const {
  std::vector<Range> sorted = ranges_;
  std::ranges::sort(sorted, {}, &Range::first);
  std::vector<Range> merged;
  for (Range range : sorted) {
    if (!is_scalar_value(range.first)) range.first = surrogates.last + 1;
    if (!is_scalar_value(range.last)) range.last = surrogates.first - 1;
    if (range.first > range.last) continue;
    if (merged.empty() || range.first > merged.back().last + 1) {
      merged.push_back(range);
    } else {
      merged.back().last = std::max(merged.back().last, range.last);
    }
  }
  return merged;
}

std::string CodePointSet::expression(bool is_negated) const {
  std::string members;
  for (const auto& [first, last] : ranges())
    members += Pattern::literal(first) + (first == last ? "" : "-" + Pattern::literal(last));
  for (const std::string& escape : escapes_) members += escape;
  if (members.empty()) return CodePointSet{{0, last_code_point}}.expression(!is_negated);
  return fmt::format("[{}{}]", is_negated ? "^" : "", members);
}

CodePointSet CodePointSet::matched_by(const std::string& expression, const PatternSource& source) {
  const Pattern runs(expression + "++", source);
  PatternMatcher matcher(Limits{});
  static const std::string sample = make_sample();
  CodePointSet set;
  for (std::string_view rest = sample;;) {
    const std::vector<std::string_view> found = matcher.groups_of(runs, rest, source.position);
    if (found.empty()) return set;
    const std::string_view run = found.front();
    set.add(Range{first_character(run).code_point, last_character(run)});
    rest = {run.end(), rest.end()};
  }
}

}  // namespace yamlx::values
