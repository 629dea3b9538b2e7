#pragma once

#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "validators/json_schema/schema/decoder.hpp"
#include "validators/json_schema/schema/registry.hpp"

namespace yamlx::json_schema {

/// All that a reference may depend on besides its place: where the check began, and for each dynamic anchor,
/// the outermost resource on the way here that has it. A subschema is compiled once for each scope that
/// reaches it.
struct DynamicScope {
  const Document* entry = nullptr;
  std::map<std::string_view, const Resource*> anchors{};

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the "< 0" that the compiler writes
  friend auto operator<=>(const DynamicScope&, const DynamicScope&) = default;
};

/// Makes each `Subschema` when it is first asked for, and keeps it for the run.
class Compiler : Pinned {
 public:
  /// Malformed keywords go to `problems`. If that throws a `RunError`, the subschema has this as its flaw.
  Compiler(Registry& registry, std::optional<JsonSchemaOptions::Formats> formats, DiagnosticSink& problems)
      : registry_(registry), decoder_(formats, problems) {}

  [[nodiscard]] Context& context() const { return registry_.context(); }

  /// The schema of a whole document.
  const Subschema& entry(const Location& location);

  /// A subschema that applies to the same value as its parent, such as a branch of `anyOf`.
  const Subschema& in_place(const Subschema& parent, const TreeNode& node);

  /// One for an item, a key or an entry's value. `key` is that of the entry, if the parent lists it.
  const Subschema& below(const Subschema& parent, const TreeNode& node, std::string_view key = {});

  const Subschema& target(const Subschema& parent, const Subschema::Reference& reference);

  /// What stands in for the subschema that `way` leads to, if that is already being applied to the same
  /// value.
  const Subschema& endless_loop(const Subschema& parent, const TreeNode& way);

  /// Visits all that may apply to the same value, with the node that leads there.
  void for_each_in_place(const Subschema& schema, FunctionRef<void(const Subschema&, const TreeNode&)> visit);

 private:
  using Key = std::pair<const TreeNode*, const DynamicScope*>;

  /// The draft has its location, the scope around that, and what it takes from its parent.
  const Subschema& compile(Subschema draft);
  Location resolve(const Subschema& parent, const Subschema::Reference& reference);
  const DynamicScope& enter(const DynamicScope& outer, const Resource& resource);

  Registry& registry_;
  Decoder decoder_;
  std::set<DynamicScope> scopes_;
  std::map<Key, Subschema> subschemas_;
  std::map<Key, const Subschema*> targets_;
  std::map<Key, Subschema> unresolved_;
  std::map<Key, Subschema> loops_;
};

}  // namespace yamlx::json_schema
