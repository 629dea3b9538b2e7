#include "validators/shex/match/actions.hpp"

#include <algorithm>

#include "validators/text/characters.hpp"

namespace yamlx::shex {
namespace {

using text::trimmed;

std::string_view meaning_of(std::string_view argument, const ActionCall& call) {
  if (argument == "s") return call.subject.value_or(call.focus.value_or(RdfNode{})).text;
  if (argument == "p") return call.predicate;
  if (argument == "o") return call.object.value_or(RdfNode{}).text;
  const bool is_string = argument.size() >= 2 && argument.starts_with('"') && argument.ends_with('"');
  return is_string ? argument.substr(1, argument.size() - 2) : argument;
}

}  // namespace

bool Actions::succeeds(const SemAct& action, ActionCall call) const {
  const auto extension = extensions_.find(action.name);
  if (extension == extensions_.end()) return true;
  if (action.code) call.code = *action.code;
  call.is_replay = is_replay_;
  return extension->second(call);
}

bool Actions::succeed(std::span<const SemAct> actions, const ActionCall& call) const {
  return std::ranges::all_of(actions, [&](const SemAct& action) { return succeeds(action, call); });
}

Extension make_test_extension(std::function<void(std::string_view)> print) {
  return [print = std::move(print)](const ActionCall& call) {
    const std::string_view code = trimmed(call.code);
    const std::size_t bracket = code.find('(');
    const std::string_view name = trimmed(code.substr(0, bracket));
    if (bracket == std::string_view::npos || !code.ends_with(')') || (name != "print" && name != "fail"))
      return code.empty();
    if (!call.is_replay && print)
      print(meaning_of(trimmed(code.substr(bracket + 1, code.size() - bracket - 2)), call));
    return name == "print";
  };
}

}  // namespace yamlx::shex
