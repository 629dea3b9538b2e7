#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kept_nodes.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// The scopes that hold kept nodes, from the one that is searched first.
enum class Scope : std::uint8_t { Document, Stream, External };

/// The specification's symbol lists. Local scopes are searched first, from the innermost.
class Scopes {
 public:
  explicit Scopes(MemoryBudget& budget)
      : tables_{KeyStore<NodeId>(budget), KeyStore<NodeId>(budget), KeyStore<NodeId>(budget)} {}

  /// Opens a local scope with one name, until it is destroyed.
  class Local {
   public:
    Local(Scopes& scopes, std::string_view name, const TapeNode& node) : scopes_(scopes) {
      scopes_.locals_.push_back({name, &node});
    }
    ~Local() { scopes_.locals_.pop_back(); }
    Local(const Local&) = delete;
    Local(Local&&) = delete;
    Local& operator=(const Local&) = delete;
    Local& operator=(Local&&) = delete;

   private:
    Scopes& scopes_;
  };

  void define(Scope scope, std::string_view name, NodeId node) { table(scope).set(name, node); }
  void end_document() { table(Scope::Document).clear(); }

  /// Null if no local scope has the name.
  [[nodiscard]] const TapeNode* find_local(std::string_view name) const;
  [[nodiscard]] std::optional<NodeId> find(std::string_view name) const;

  [[noreturn]] void refuse_unresolved(const Event& alias) const;

 private:
  struct Variable {
    std::string_view name;
    const TapeNode* node;
  };

  KeyStore<NodeId>& table(Scope scope) { return tables_[static_cast<std::size_t>(scope)]; }

  std::vector<Variable> locals_;
  std::array<KeyStore<NodeId>, 3> tables_;
};

/// Whether an alias can have this name.
bool is_anchor_name(std::string_view name);

}  // namespace yamlx::annotations
