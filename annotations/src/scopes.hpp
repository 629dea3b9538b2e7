#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "kept_nodes.hpp"
#include "yamlx/annotations/external_values.hpp"
#include "yamlx/annotations/value.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// The scopes that hold kept nodes, from the one that is searched first.
enum class Scope : std::uint8_t { Document, Stream, External };

struct LoopTurn {
  std::uint64_t index;  ///< from 0
  bool is_last;
};

/// A local scope has one name. It lives on the call stack, and points to the one around it.
struct LocalScope {
  std::string_view name;
  const Value* value;
  const LocalScope* outer;
  const LoopTurn* turn = nullptr;  ///< if a loop has made it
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

  template <typename Work>
  void with_local(std::string_view name, const Value& value, const LoopTurn* turn, const Work& work) {
    const LocalScope scope{name, &value, locals_, turn};
    locals_ = &scope;
    work();
    locals_ = scope.outer;
  }

  void define(Scope scope, std::string_view name, NodeId node) {
    has_dotted_name_ = has_dotted_name_ || name.find('.') != std::string_view::npos;
    table(scope).set(name, node);
  }
  void remove_external(std::string_view name) { table(Scope::External).set(name, removed); }
  void end_document() { table(Scope::Document).clear(); }

  /// Null if no local scope has the name.
  [[nodiscard]] const Value* find_local(std::string_view name) const {
    const LocalScope* scope = locals_;
    while (scope != nullptr && scope->name != name) scope = scope->outer;
    return scope == nullptr ? nullptr : scope->value;
  }

  /// A mapping whose keys are names, after the local ones. Null except in a `DocumentQuery`.
  [[nodiscard]] const Value* record() const { return record_; }
  void set_record(const Value* mapping) { record_ = mapping; }

  /// Null outside loops.
  [[nodiscard]] const LoopTurn* innermost_turn() const {
    const LocalScope* scope = locals_;
    while (scope != nullptr && scope->turn == nullptr) scope = scope->outer;
    return scope == nullptr ? nullptr : scope->turn;
  }

  /// `path` is the name with what is read below it, as far as that is known.
  [[nodiscard]] std::optional<NodeId> find(std::string_view name, std::string_view path) const;

  /// Among its own external names. This does not count as reading.
  [[nodiscard]] std::optional<NodeId> find_external(std::string_view name) const;

  /// Whether some name other than a local one may have a dot, and so look like a path.
  [[nodiscard]] bool has_dotted_name() const {
    return has_dotted_name_ || record_ != nullptr || (shared_ != nullptr && shared_->has_dotted_name_);
  }

  /// The external paths whose reading is awaited.
  [[nodiscard]] ExternalValues::Paths& unread() const { return unread_; }

  /// For the message about a name that no scope has. It starts with "; ", or is empty.
  [[nodiscard]] std::string hint_for(std::string_view name) const;
  [[noreturn]] void refuse_unresolved(std::string_view name, const Position& position) const;

 private:
  static constexpr NodeId removed{~std::uint64_t{0}};

  void note_read(std::string_view name, std::string_view path) const;
  KeyStore<NodeId>& table(Scope scope) { return tables_[static_cast<std::size_t>(scope)]; }

  const Scopes* shared_;
  const LocalScope* locals_ = nullptr;
  const Value* record_ = nullptr;
  std::array<KeyStore<NodeId>, 3> tables_;
  bool has_dotted_name_ = false;
  mutable ExternalValues::Paths unread_;
};

}  // namespace yamlx::annotations
