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

std::optional<NodeId> Scopes::find(std::string_view name, std::string_view path) const {
  for (const Scope scope : {Scope::Document, Scope::Stream}) {
    if (const std::optional<NodeId> node = tables_[static_cast<std::size_t>(scope)].find(name)) return node;
  }
  const std::optional<NodeId> external = find_external(name);
  if (external && !unread_.empty()) note_read(name, path);
  return external || shared_ == nullptr ? external : shared_->find(name, path);
}

std::optional<NodeId> Scopes::find_external(std::string_view name) const {
  const std::optional<NodeId> node = tables_[static_cast<std::size_t>(Scope::External)].find(name);
  return node == removed ? std::nullopt : node;
}

// To read `a.b` is to read a part of `a`, and all of `a.b.c`, unless that is a name of its own.
void Scopes::note_read(std::string_view name, std::string_view path) const {
  for (auto below = unread_.lower_bound(path); below != unread_.end() && below->starts_with(path);) {
    const bool is_read = (below->size() == path.size() || (*below)[path.size()] == '.') &&
                         (*below == name || !find_external(*below));
    below = is_read ? unread_.erase(below) : std::next(below);
  }
  for (std::size_t dot = path.find('.'); dot != std::string_view::npos; dot = path.find('.', dot + 1)) {
    if (const auto above = unread_.find(path.substr(0, dot)); above != unread_.end()) unread_.erase(above);
  }
}

std::string Scopes::hint_for(std::string_view name) const {
  const std::string_view first = name.substr(0, name.find('.'));
  for (const Scopes* scopes = this; scopes != nullptr; scopes = scopes->shared_) {
    if (scopes->tables_[static_cast<std::size_t>(Scope::External)].find(first) == removed)
      return "; a null in --values has removed it";
  }
  if (first == "loop" && innermost_turn() != nullptr)
    return "; only expressions see the loop, as in @@eval loop.index";
  SpellingGuess whole(name);
  SpellingGuess start(first);
  const auto consider = [&](std::string_view known) {
    whole.consider(known);
    start.consider(known);
  };
  for (const LocalScope* scope = locals_; scope != nullptr; scope = scope->outer) consider(scope->name);
  for (auto key = record_ != nullptr ? record_->first_child() : std::nullopt; key;
       key = key->value().next_sibling())
    consider(key->text());
  for (const Scopes* scopes = this; scopes != nullptr; scopes = scopes->shared_) {
    for (const KeyStore<NodeId>& table : scopes->tables_) table.for_each_key(consider);
  }
  const std::string hint = start.hint().empty() ? whole.hint() : start.hint();
  const bool looks_like_environment = std::ranges::all_of(
      name, [](char byte) { return lower_case(byte) != byte || is_digit(byte) || byte == '_'; });
  return hint.empty() && looks_like_environment ? "; environment variables are read only with --env" : hint;
}

void Scopes::refuse_unresolved(std::string_view name, const Position& position) const {
  throw InputError(codes::unresolved_alias, position,
                   fmt::format("no anchor above, loop variable, @@vars key or --set value is named {}{}",
                               in_quotes(name), hint_for(name)));
}

}  // namespace annotations

bool is_anchor_name(std::string_view name) {
  return !name.empty() && name.find_first_of(" \t\n,[]{}") == std::string_view::npos &&
         !name.ends_with(':') && !has_unprintable(name);
}

}  // namespace yamlx
