// Regular expressions in Python's syntax, which PCRE2 reads with few changes.

#include <fmt/core.h>

#include <charconv>

#include "expression/function.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

using Groups = std::vector<std::string_view>;

/// Removes so many bytes, or all, and returns them.
std::string_view take_bytes(std::string_view& text, std::size_t size) {
  return std::exchange(text, text.substr(std::min(size, text.size()))).substr(0, size);
}

std::string take_escape(std::string_view& pattern) {
  const std::string_view escape = take_bytes(pattern, 2);
  if (escape == "\\u" || escape == "\\U")
    return fmt::format("\\x{{{}}}", take_bytes(pattern, escape == "\\u" ? 4 : 8));
  if (escape == "\\Z") return "\\z";
  return std::string(escape == "\\v" ? "\\x0B" : escape);
}

// A "]" that comes first is a member, and "[:" starts nothing.
std::string take_class(std::string_view& pattern) {
  std::string result(take_bytes(pattern, pattern.starts_with("[^") ? 2 : 1));
  for (bool is_first = true; !pattern.empty(); is_first = false) {
    if (pattern[0] == '\\') {
      result += take_escape(pattern);
      continue;
    }
    const std::string_view member = take_bytes(pattern, 1);
    result += member == "[" ? "\\[" : member;
    if (member == "]" && !is_first) break;
  }
  return result;
}

std::string for_pcre2(std::string_view pattern, bool is_multiline) {
  const std::string_view flags = pattern.substr(0, pattern.find_first_not_of("aiLmsux", 2));
  if (flags.starts_with("(?") && flags.find('m') != std::string_view::npos) is_multiline = true;
  std::string result;
  while (!pattern.empty()) {
    if (pattern[0] == '\\' || pattern[0] == '[') {
      result += pattern[0] == '[' ? take_class(pattern) : take_escape(pattern);
      continue;
    }
    const std::string_view sign = take_bytes(pattern, 1);
    if (sign == "^" && is_multiline) {  // PCRE2's does not match after a last line feed
      result += "(?<![^\\n])";
    } else if (sign == "$") {  // a `Pattern` does not let it match before a last line feed
      result += "(?:$|(?=\\n\\z))";
    } else {
      result += sign == "{" && pattern.starts_with(',') ? "{0" : sign;
    }
  }
  return result;
}

std::string_view pattern_of(const Invocation& call) {
  if (call.find(0) != nullptr && !call.get(0).is<Text>()) call.refuse("a pattern", call.get(0));
  return call.text(0);
}

/// One pattern at work on the input.
class Search {
 public:
  enum class Anchoring : std::uint8_t { None, Start, Both };

  Search(Invocation& call, std::string_view pattern, bool ignores_case, bool is_multiline,
         Anchoring anchoring = Anchoring::None)
      : call_(call), text_(call.input_text()) {
    std::string expression = for_pcre2(pattern, is_multiline);
    if (anchoring != Anchoring::None)
      expression = fmt::format("\\A(?:{}){}", expression, anchoring == Anchoring::Both ? "\\z" : "");
    try {
      call.work.count(16 * pattern.size());
      pattern_ = &call.functions.pattern(fmt::format("(*UCP)(*LF){}{}{}", ignores_case ? "(?i)" : "",
                                                     is_multiline ? "(?m)" : "", expression),
                                         {pattern, {}});
    } catch (const InputError& error) {
      call.work.refuse(error.what());
    }
  }

  [[nodiscard]] std::string_view text() const { return text_; }

  /// Of each match in turn. Empty after the last. A group that has not matched has no data.
  Groups next() {
    Groups groups = call_.functions.matcher().groups_of(*pattern_, text_, call_.work.position(), start_);
    call_.work.count(16 * (groups.size() + call_.functions.matcher().counted_steps()));
    if (!groups.empty())
      start_ = {static_cast<std::size_t>(groups[0].end() - text_.begin()), groups[0].empty()};
    return groups;
  }

  /// By its number or its name.
  [[nodiscard]] std::string_view group(const Groups& groups, std::string_view name) const {
    std::size_t number = groups.size();
    if (std::from_chars(name.begin(), name.end(), number).ptr != name.end())
      number = pattern_->number_of_group(name).value_or(groups.size());
    if (number >= groups.size()) call_.work.refuse("the pattern has no group " + in_quotes(name));
    return groups[number];
  }

 private:
  Invocation& call_;
  std::string_view text_;
  const Pattern* pattern_ = nullptr;
  PatternMatcher::Start start_{};
};

/// Removes a `\1` or a `\g<name>`, and returns what it names.
std::optional<std::string_view> take_group_name(std::string_view& text) {
  if (const std::size_t end = text.find('>'); text.starts_with("\\g<") && end != std::string_view::npos)
    return std::exchange(text, text.substr(end + 1)).substr(3, end - 3);
  if (text.size() < 2 || text[0] != '\\' || !is_digit(text[1]) || text[1] == '0') return std::nullopt;
  const std::size_t digits = text.size() > 2 && is_digit(text[2]) ? 2 : 1;
  return std::exchange(text, text.substr(1 + digits)).substr(1, digits);
}

void add_replacement(Invocation& call, const Search& search, const Groups& groups, std::string_view rest,
                     TextDraft& text) {
  constexpr std::string_view letters = "abfnrtv\\0";
  constexpr std::string_view meanings("\a\b\f\n\r\t\v\\\0", letters.size());
  call.work.count(rest.size());
  for (std::size_t escape = rest.find('\\'); escape != std::string_view::npos; escape = rest.find('\\')) {
    text += rest.substr(0, escape);
    rest.remove_prefix(escape);
    if (const std::optional<std::string_view> name = take_group_name(rest)) {
      text += search.group(groups, *name);
      continue;
    }
    const std::size_t known = rest.size() > 1 ? letters.find(rest[1]) : std::string_view::npos;
    if (known == std::string_view::npos && (rest.size() == 1 || is_letter(rest[1])))
      call.work.refuse("a replacement cannot have the escape " + in_quotes(rest.substr(0, 2)));
    text += known != std::string_view::npos ? meanings.substr(known, 1) : rest.substr(0, 2);
    rest.remove_prefix(2);
  }
  text += rest;
}

Datum regex_replace_filter(Invocation& call) {
  Search search(call, pattern_of(call), call.flag(2), call.flag(3));
  const std::string_view replacement = call.text(1);
  TextDraft text(call.work);
  const char* done = search.text().begin();
  for (std::int64_t count = 0, most = call.whole(4, 0); most == 0 || count < most; ++count) {
    const Groups groups = search.next();
    if (groups.empty()) break;
    text += {done, groups[0].begin()};
    add_replacement(call, search, groups, replacement, text);
    done = groups[0].end();
  }
  return (text += {done, search.text().end()}).finish();
}

Datum regex_search_filter(Invocation& call) {
  call.refuse_other_keywords();
  const std::span<const Datum> given = call.arguments.positional;
  if (!given[0].is<Text>()) call.refuse("a pattern", given[0]);
  Search search(call, given[0].get<Text>().view, call.flag(0), call.flag(1));
  const Groups groups = search.next();
  if (groups.empty()) return Null();
  if (given.size() == 1) return Text{groups[0]};
  ListDraft wanted(call.work);
  for (const Datum& reference : given.subspan(1)) {
    std::string_view text = reference.is<Text>() ? reference.get<Text>().view : "";
    const std::optional<std::string_view> name = take_group_name(text);
    if (!name) call.refuse(R"(a group such as '\\1' or '\\g<name>')", reference);
    const std::string_view group = search.group(groups, *name);
    wanted.add(group.data() == nullptr ? Datum() : Text{group});
  }
  return wanted.finish();
}

// Each item is the match, or its one group, or a sequence of its groups.
Datum regex_findall_filter(Invocation& call) {
  Search search(call, pattern_of(call), call.flag(2), call.flag(1));
  ListDraft found(call.work);
  for (Groups groups = search.next(); !groups.empty(); groups = search.next()) {
    ListDraft parts(call.work);
    for (const std::string_view group : std::span(groups).subspan(1)) parts.add(Text{group});
    found.add(groups.size() > 2 ? parts.finish() : Text{groups.back()});
  }
  return found.finish();
}

Datum regex_escape_filter(Invocation& call) {
  const std::string_view special =
      call.one_of(0, {"python", "posix_basic"}) == 0 ? "()[]{}?*+-|^$\\.&~# \t\n\r\v\f" : "].[^$*\\";
  TextDraft text(call.work);
  for (const char& byte : call.input_text())
    (text += special.find(byte) != std::string_view::npos ? "\\" : "") += {&byte, 1};
  return text.finish();
}

Datum matches(Invocation& call, Search::Anchoring anchoring) {
  return !Search(call, pattern_of(call), call.flag(1), call.flag(2), anchoring).next().empty();
}

Datum regex_test(Invocation& call) {
  return matches(call, static_cast<Search::Anchoring>(call.one_of(3, {"search", "match", "fullmatch"})));
}

}  // namespace

std::span<const Function> pattern_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter,
       "regex_replace",
       regex_replace_filter,
       {"pattern", "replacement", "ignorecase", "multiline", "count"}},
      {Filter, "regex_search", regex_search_filter, {"ignorecase", "multiline"}, 1, true},
      {Filter, "regex_findall", regex_findall_filter, {"regex", "multiline", "ignorecase"}, 1},
      {Filter, "regex_escape", regex_escape_filter, {"re_type"}},
      {Test,
       "match",
       [](Invocation& call) { return matches(call, Search::Anchoring::Start); },
       {"pattern", "ignorecase", "multiline"}},
      {Test,
       "search",
       [](Invocation& call) { return matches(call, Search::Anchoring::None); },
       {"pattern", "ignorecase", "multiline"}},
      {Test, "regex", regex_test, {"pattern", "ignorecase", "multiline", "match_type"}},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
