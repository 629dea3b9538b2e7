#include "scopes.hpp"

#include <fmt/core.h>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx::annotations {

const TapeNode* Scopes::find_local(std::string_view name) const {
  const auto found = std::find_if(locals_.rbegin(), locals_.rend(),
                                  [name](const Variable& local) { return local.name == name; });
  return found == locals_.rend() ? nullptr : found->node;
}

std::optional<NodeId> Scopes::find(std::string_view name) const {
  for (const KeyStore<NodeId>& table : tables_) {
    if (const std::optional<NodeId> node = table.find(name)) return node;
  }
  return std::nullopt;
}

void Scopes::refuse_unresolved(const Event& alias) const {
  SpellingGuess guess(alias.text);
  for (const Variable& local : locals_) guess.consider(local.name);
  for (const KeyStore<NodeId>& table : tables_) {
    table.for_each_key([&guess](std::string_view name) { guess.consider(name); });
  }
  throw InputError(codes::unresolved_alias, alias.position,
                   fmt::format("no anchor above, loop variable, @@vars key or --set value is named {}{}",
                               in_quotes(alias.text), guess.hint()));
}

bool is_anchor_name(std::string_view name) {
  return !name.empty() && name.find_first_of(" \t\n,[]{}") == std::string_view::npos &&
         !has_unprintable(name);
}

}  // namespace yamlx::annotations
