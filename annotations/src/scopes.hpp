#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "kept_nodes.hpp"
#include "yamlx/annotations/value.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// The scopes that hold kept nodes, from the one that is searched first.
enum class Scope : std::uint8_t { Document, Stream, External };

/// A local scope has one name. It lives on the call stack, and points to the one around it.
struct LocalScope {
  std::string_view name;
  const Value* value;
  const LocalScope* outer;
};

/// The specification's symbol lists. Local scopes are searched first, from the innermost.
class Scopes {
 public:
  /// The names of `shared`, if there is such a one, come after its own.
  Scopes(MemoryBudget& budget, const Scopes* shared)
      : shared_(shared),
        tables_{KeyStore<NodeId>(budget), KeyStore<NodeId>(budget), KeyStore<NodeId>(budget)} {}

  [[nodiscard]] const LocalScope* locals() const { return locals_; }
  void set_locals(const LocalScope* innermost) { locals_ = innermost; }

  void define(Scope scope, std::string_view name, NodeId node) { table(scope).set(name, node); }
  void end_document() { table(Scope::Document).clear(); }

  /// Null if no local scope has the name.
  [[nodiscard]] const Value* find_local(std::string_view name) const {
    const LocalScope* scope = locals_;
    while (scope != nullptr && scope->name != name) scope = scope->outer;
    return scope == nullptr ? nullptr : scope->value;
  }

  [[nodiscard]] std::optional<NodeId> find(std::string_view name) const;

  [[noreturn]] void refuse_unresolved(std::string_view name, const Position& position) const;

 private:
  KeyStore<NodeId>& table(Scope scope) { return tables_[static_cast<std::size_t>(scope)]; }

  const Scopes* shared_;
  const LocalScope* locals_ = nullptr;
  std::array<KeyStore<NodeId>, 3> tables_;
};

}  // namespace yamlx::annotations
