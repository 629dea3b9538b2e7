// The filters and methods of strings.

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/functions/attributes.hpp"
#include "expression/functions/unicode.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::annotations::expression {
namespace {

template <Case wanted>
Datum change_case(Invocation& call) {
  return Text{in_case(call.work, call.input_text(), wanted)};
}

void add_capitalized(Workspace& work, std::string_view word, TextDraft& text) {
  const std::size_t first = word.empty() ? 0 : first_character(word).size;
  text += in_case(work, word.substr(0, first), Case::Upper);
  text += in_case(work, word.substr(first), Case::Lower);
}

Datum capitalize_filter(Invocation& call) {
  TextDraft text(call.work);
  add_capitalized(call.work, call.input_text(), text);
  return text.finish();
}

/// Removes the characters before the first of which `ends` is true, and returns them.
std::string_view take_until(std::string_view& text, FunctionRef<bool(char32_t)> ends) {
  std::size_t size = 0;
  for (Character next = first_character(text); size < text.size() && !ends(next.code_point);
       next = first_character(text.substr(size)))
    size += next.size;
  return std::exchange(text, text.substr(size)).substr(0, size);
}

Datum title_filter(Invocation& call) {
  const auto parts_words = [](char32_t character) {
    return is_white_space(character) ||
           std::u32string_view(U"-({[<").find(character) != std::u32string_view::npos;
  };
  TextDraft text(call.work);
  for (std::string_view rest = call.input_text(); !rest.empty();) {
    call.work.forgetting([&] { add_capitalized(call.work, take_until(rest, parts_words), text); });
    text += take_until(rest, [&](char32_t character) { return !parts_words(character); });
  }
  return text.finish();
}

template <Ends ends>
Datum strip(Invocation& call) {
  const std::string_view text = call.input_text();
  const std::optional<std::string_view> characters =
      call.option(0) != nullptr ? std::optional(call.text(0)) : std::nullopt;
  call.work.count(text.size() * (characters.value_or("").size() / 16));
  return Text{stripped(text, ends, characters)};
}

// An empty text is found before each character, and at the end.
Datum replace(Invocation& call) {
  std::string_view rest = call.input_text();
  const std::string_view old = call.text(0);
  const std::string_view replacement = call.text(1);
  TextDraft text(call.work);
  for (std::int64_t left = call.whole(2, -1); left != 0; left -= left > 0 ? 1 : 0) {
    const std::size_t found = find_text(rest, old);
    if (found == std::string_view::npos) break;
    (text += rest.substr(0, found)) += replacement;
    rest.remove_prefix(found + old.size());
    if (!old.empty()) continue;
    if (rest.empty()) break;
    const std::size_t size = first_character(rest).size;
    text += rest.substr(0, size);
    rest.remove_prefix(size);
  }
  return (text += rest).finish();
}

Datum split(Invocation& call) {
  std::string_view rest = call.input_string();
  ListDraft parts(call.work);
  const auto has_room = [&parts, most = call.whole(1, -1)] {
    return most < 0 || std::ssize(parts.items()) < most;
  };
  if (call.option(0) == nullptr) {
    for (rest = stripped(rest, Ends::Left); !rest.empty() && has_room(); rest = stripped(rest, Ends::Left))
      parts.add(Text{take_until(rest, &is_white_space)});
    if (!rest.empty()) parts.add(Text{rest});
    return parts.finish();
  }
  const std::string_view separator = call.text(0);
  if (separator.empty()) call.refuse("a separator that is not empty", call.get(0));
  for (std::size_t end = find_text(rest, separator); end != std::string_view::npos && has_room();
       end = find_text(rest, separator)) {
    parts.add(Text{rest.substr(0, end)});
    rest.remove_prefix(end + separator.size());
  }
  parts.add(Text{rest});
  return parts.finish();
}

Datum splitlines_method(Invocation& call) {
  ListDraft lines(call.work);
  for (std::string_view rest = call.input_string(); !rest.empty();) {
    const std::string_view line = take_line(rest);
    lines.add(Text{call.flag(0) ? std::string_view(line.data(), rest.data()) : line});
  }
  return lines.finish();
}

Datum joined(Workspace& work, const Datum& items, std::string_view separator, const Datum* attribute) {
  TextDraft text(work);
  bool is_first = true;
  work.scan(items, [&](const Datum& item) {
    if (!std::exchange(is_first, false)) text += separator;
    text += text_of(work, attribute_of(work, item, attribute));
    return true;
  });
  return text.finish();
}

/// The argument is one text, or several.
Datum has_at_end(Invocation& call, Ends end) {
  const std::string_view text = call.input_string();
  const auto lacks = [&](const Datum& part) {
    if (!part.is<Text>()) call.refuse("a string", part);
    return end == Ends::Left ? !text.starts_with(part.get<Text>().view)
                             : !text.ends_with(part.get<Text>().view);
  };
  return !(call.get(0).is_list() ? call.work.scan(call.get(0), lacks) : lacks(call.get(0)));
}

Datum format_filter(Invocation& call) {
  const Arguments& given = call.arguments;
  if (!given.keywords.empty() && !given.positional.empty())
    call.work.refuse("format takes values or keywords, but not both");
  DictDraft named(call.work);
  for (std::size_t index = 0; index < given.keywords.size(); ++index)
    named.set(Text{given.keywords[index]}, given.named[index]);
  return formatted(call.work, call.input_text(),
                   given.keywords.empty() ? call.work.list(given.positional) : named.finish());
}

Datum indent_filter(Invocation& call) {
  TextDraft indentation(call.work);
  const bool is_text = call.option(0) != nullptr && call.get(0).is<Text>();
  indentation.repeat(is_text ? call.text(0) : " ",
                     is_text ? 1 : static_cast<std::uint64_t>(std::max<std::int64_t>(call.whole(0, 4), 0)));
  const bool indents_blank = call.flag(2);
  TextDraft text(call.work);
  std::string_view rest = call.work.text(call.input_string(), "\n").get<Text>().view;
  (text += call.flag(1) ? indentation.view() : "") += take_line(rest);
  while (!rest.empty()) {
    const std::string_view line = take_line(rest);
    ((text += "\n") += indents_blank || !line.empty() ? indentation.view() : "") += line;
  }
  return text.finish();
}

/// For a POSIX shell.
Datum quote_filter(Invocation& call) {
  const std::string_view text = call.input.is<Null>() ? "" : call.input_text();
  const auto is_safe = [](char byte) {
    return is_letter(byte) || is_digit(byte) ||
           std::string_view("_@%+=:,./-").find(byte) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_safe)) return Text{text};
  return call.work.text("'" + replaced(text, {{'\'', R"('"'"')"}}), "'");
}

}  // namespace

std::span<const Function> text_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "upper", change_case<Case::Upper>},
      {Method, "upper", change_case<Case::Upper>},
      {Filter, "lower", change_case<Case::Lower>},
      {Method, "lower", change_case<Case::Lower>},
      {Filter, "capitalize", capitalize_filter},
      {Filter, "title", title_filter},
      {Filter, "trim", strip<Ends::Both>, {"chars"}},
      {Method, "strip", strip<Ends::Both>, {"chars"}},
      {Method, "lstrip", strip<Ends::Left>, {"chars"}},
      {Method, "rstrip", strip<Ends::Right>, {"chars"}},
      {Filter, "replace", replace, {"old", "new", "count"}, 2},
      {Method, "replace", replace, {"old", "new", "count"}, 2},
      {Filter, "split", split, {"sep", "maxsplit"}},
      {Method, "split", split, {"sep", "maxsplit"}},
      {Method, "splitlines", splitlines_method, {"keepends"}},
      {Filter,
       "join",
       [](Invocation& call) { return joined(call.work, call.input, call.text(0), call.option(1)); },
       {"d", "attribute"}},
      {Method,
       "join",
       [](Invocation& call) { return joined(call.work, call.get(0), call.input_string(), nullptr); },
       {"iterable"},
       1},
      {Method, "startswith", [](Invocation& call) { return has_at_end(call, Ends::Left); }, {"prefix"}, 1},
      {Method, "endswith", [](Invocation& call) { return has_at_end(call, Ends::Right); }, {"suffix"}, 1},
      {Filter, "format", format_filter, {}, 0, true},
      {Filter, "indent", indent_filter, {"width", "first", "blank"}},
      {Filter, "quote", quote_filter},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
