#include "scopes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace annotations {

std::optional<NodeId> Scopes::find(std::string_view name) const {
  for (const KeyStore<NodeId>& table : tables_) {
    if (const std::optional<NodeId> node = table.find(name)) return node;
  }
  return shared_ != nullptr ? shared_->find(name) : std::nullopt;
}

void Scopes::refuse_unresolved(std::string_view name, const Position& position) const {
  SpellingGuess whole(name);
  SpellingGuess start(name.substr(0, name.find('.')));
  const auto consider = [&](std::string_view known) {
    whole.consider(known);
    start.consider(known);
  };
  for (const LocalScope* scope = locals_; scope != nullptr; scope = scope->outer) consider(scope->name);
  for (const Scopes* scopes = this; scopes != nullptr; scopes = scopes->shared_) {
    for (const KeyStore<NodeId>& table : scopes->tables_) table.for_each_key(consider);
  }
  std::string hint = start.hint().empty() ? whole.hint() : start.hint();
  const bool looks_like_environment = std::ranges::all_of(
      name, [](char byte) { return lower_case(byte) != byte || is_digit(byte) || byte == '_'; });
  if (hint.empty() && looks_like_environment) hint = "; environment variables are read only with --env";
  throw InputError(codes::unresolved_alias, position,
                   fmt::format("no anchor above, loop variable, @@vars key or --set value is named {}{}",
                               in_quotes(name), hint));
}

}  // namespace annotations

bool is_anchor_name(std::string_view name) {
  return !name.empty() && name.find_first_of(" \t\n,[]{}") == std::string_view::npos &&
         !name.ends_with(':') && !has_unprintable(name);
}

}  // namespace yamlx
