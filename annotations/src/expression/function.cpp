#include "expression/function.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "expression/spelling.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

/// Stops at the first name for which `visit` returns true, and returns whether there was one.
bool any_name_of(const Function& function, FunctionRef<bool(std::string_view)> visit) {
  for (std::string_view rest = function.names; !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find(' '));
    if (visit(name)) return true;
    rest.remove_prefix(std::min(name.size() + 1, rest.size()));
  }
  return false;
}

const Function* find_function(const std::deque<Function>& added,
                              FunctionRef<bool(const Function&)> is_wanted) {
  if (const auto own = std::ranges::find_if(added, is_wanted); own != added.end()) return &*own;
  for (const std::span<const Function> table :
       {basic_functions(), text_functions(), address_functions(), pattern_functions(), encoding_functions(),
        reading_functions(), writing_functions(), list_functions(), selection_functions(),
        mapping_functions(), test_functions(), version_functions()}) {
    if (const auto found = std::ranges::find_if(table, is_wanted); found != table.end()) return &*found;
  }
  return nullptr;
}

}  // namespace

void Function::check_arguments(std::size_t positional, std::span<const std::string_view> keywords,
                               std::size_t offset) const {
  const std::span<const std::string_view> known(parameters.begin(), std::ranges::find(parameters, ""));
  const auto refuse = [&](const std::string& complaint) {
    throw Mistake(offset, fmt::format("{}({}{}) {}", name(), takes_more ? "..." : "",
                                      fmt::join(takes_more ? known.first(0) : known, ", "), complaint));
  };
  if (takes_more) return positional < required ? refuse("needs " + counted(required, "argument")) : void();
  if (positional > known.size()) refuse(fmt::format("cannot take {}", counted(positional, "argument")));
  for (const std::string_view keyword : keywords) {
    if (std::ranges::count(known.subspan(positional), keyword) == 0 ||
        std::ranges::count(keywords, keyword) > 1)
      refuse(fmt::format("has no further argument {}", in_quotes(keyword)));
  }
  for (std::size_t index = positional; index < required; ++index) {
    if (std::ranges::count(keywords, known[index]) == 0)
      refuse("needs the argument " + in_quotes(known[index]));
  }
}

const Datum* Invocation::find(std::size_t index) const {
  if (index < arguments.positional.size() && !function.takes_more) return &arguments.positional[index];
  const auto keyword = std::ranges::find(arguments.keywords, function.parameters[index]);
  return keyword == arguments.keywords.end()
             ? nullptr
             : &arguments.named[static_cast<std::size_t>(keyword - arguments.keywords.begin())];
}

const Datum* Invocation::option(std::size_t index) const {
  const Datum* const given = find(index);
  if (given != nullptr) work.require_defined(*given);
  return given != nullptr && !given->is<Null>() ? given : nullptr;
}

const Datum& Invocation::get(std::size_t index) const {
  const Datum& given = *find(index);
  work.require_defined(given);
  return given;
}

bool Invocation::flag(std::size_t index, bool otherwise) const {
  return find(index) != nullptr ? work.is_truthy(get(index)) : otherwise;
}

std::int64_t Invocation::whole(std::size_t index, std::int64_t otherwise) const {
  const Datum* const given = index < function.required ? &get(index) : option(index);
  if (given != nullptr && !given->is_whole())
    refuse(fmt::format("an integer as {}", function.parameters[index]), *given);
  return given != nullptr ? given->whole() : otherwise;
}

std::string_view Invocation::text(std::size_t index, std::string_view otherwise) const {
  const Datum* const given = index < function.required ? &get(index) : option(index);
  return given != nullptr ? text_of(work, *given) : otherwise;
}

std::size_t Invocation::one_of(std::size_t index, std::initializer_list<std::string_view> words) const {
  const auto* const word = std::ranges::find(words, text(index, *words.begin()));
  if (word == words.end())
    refuse(fmt::format("one of [{}] as {}", fmt::join(words, ", "), function.parameters[index]), get(index));
  return static_cast<std::size_t>(word - words.begin());
}

std::string_view Invocation::input_text() const {
  if (!input.is<Text>() && !input.is_number()) refuse("a string", input);
  const std::string_view text = text_of(work, input);
  work.count(text.size());
  return text;
}

std::string_view Invocation::input_string() const {
  if (!input.is<Text>()) refuse("a string", input);
  return input_text();
}

void Invocation::refuse_other_keywords() const {
  for (const std::string_view keyword : arguments.keywords) {
    if (std::ranges::count(function.parameters, keyword) == 0)
      work.refuse(fmt::format("{} has no argument {}", function.name(), in_quotes(keyword)));
  }
}

void Invocation::refuse(std::string_view expected, const Datum& found) const {
  work.require_defined(found);
  work.refuse(fmt::format("{} expects {}, found {}", function.name(), expected, describe(found)));
}

void Functions::add(Filter filter) {
  const Filter& kept = filters_.emplace_back(std::move(filter));
  added_.push_front({Function::Kind::Filter, kept.name, apply_added_filter, {}, 0, true, false, &kept});
}

const Function& Functions::get(Function::Kind kind, std::string_view name, std::size_t offset) const {
  constexpr std::string_view collection = "ansible.builtin.";
  const std::string_view short_name = name.starts_with(collection) ? name.substr(collection.size()) : name;
  const auto has_name = [short_name](const Function& function) {
    return any_name_of(function, [short_name](std::string_view known) { return known == short_name; });
  };
  const auto is_wanted = [&](const Function& function) {
    return function.kind == kind && has_name(function);
  };
  if (const Function* const found = find_function(added_, is_wanted)) return *found;

  static constexpr std::array<std::string_view, 4> kinds{"filter", "test", "method", "function"};
  static constexpr std::array<std::string_view, 4> forms{"x | {}", "x is {}", "x.{}()", "{}()"};
  SpellingGuess guess(short_name);
  find_function(added_, [&](const Function& function) {
    return function.kind == kind && any_name_of(function, [&guess](std::string_view known) {
             guess.consider(known);
             return false;
           });
  });
  const Function* const namesake = find_function(added_, has_name);
  const std::string hint =
      namesake == nullptr
          ? guess.hint()
          : "; write " +
                fmt::format(fmt::runtime(forms[static_cast<std::size_t>(namesake->kind)]), short_name);
  throw Mistake(offset, fmt::format("there is no {} {}{}", kinds[static_cast<std::size_t>(kind)],
                                    in_quotes(name), hint));
}

const Pattern& Functions::pattern(const std::string& expression, const PatternSource& source) {
  constexpr std::size_t most_kept = 64;
  if (const auto known = patterns_.find(expression); known != patterns_.end()) return known->second;
  if (patterns_.size() == most_kept) patterns_.clear();
  return patterns_.try_emplace(expression, expression, source).first->second;
}

}  // namespace yamlx::annotations::expression
