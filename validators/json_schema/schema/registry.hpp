#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "validators/json_schema/schema/document.hpp"

namespace yamlx::json_schema {

/// Loads each document once, when it is first named. All of it throws `RunError`.
///
/// An `$id` is looked for only in the document that refers to it, and in the one where the check began. So
/// what was loaded for one input cannot change the verdict on another, even if two files have the same `$id`.
class Registry : Pinned {
 public:
  /// `problems` gets the warnings about the documents.
  Registry(Context& context, Draft default_draft, DiagnosticSink& problems);

  /// For a run. It has the documents of `earlier` too, which it only reads. Schemas may name the files that
  /// they could there, even if the run's inputs may name none.
  Registry(const Registry& earlier, Context& context, DiagnosticSink& problems);

  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] const Links& links() const { return links_; }
  [[nodiscard]] Rules default_rules() const { return {.draft = default_draft_}; }

  /// For a file that has been read. `outer` holds if it has no `$schema`.
  Document& add(const DocumentAddress& address, Forest forest, const Rules& outer);

  /// The same for one that may not have been read yet.
  const Document& load(const DocumentAddress& address, const Rules& outer, const Position& site);

  /// The schema that a reference names at `site`, in a document with the IRI `base`.
  Location find(std::string_view reference, std::string_view base, const Position& site, const Links& links);

  /// The target of a `$ref` in a resource, in a check that has begun in `entry`.
  Location resolve(const TreeNode& reference, const Resource& from, const Document& entry);

  /// The one that a resource's root names, if that can be read, and else that of the draft.
  Location meta_schema_of(const TreeNode& root, const Rules& rules);

 private:
  /// The rules are part of it, since a document without `$schema` takes those of the one that refers to it.
  using Key = std::pair<std::string, std::optional<Rules>>;
  using Loaded = std::variant<const Document*, Diagnostic>;

  static Key key_of(const DocumentAddress& address, std::optional<Rules> outer);
  [[nodiscard]] const Loaded* loaded(const Key& key) const;

  const Document& load_referenced(std::string_view reference, const Resource& from, const Position& site);
  const Document* load_neighbour(std::string_view reference, const Resource& from, const Position& site);
  Rules rules_of(const TreeNode& root, const Rules& outer);
  Location find_meta_schema(const TreeNode& name);
  Rules rules_from_meta_schema(const TreeNode& name, const Rules& outer);

  const Registry* earlier_ = nullptr;
  Context& context_;
  Links links_;
  Draft default_draft_;
  DiagnosticSink& problems_;
  std::vector<std::unique_ptr<Document>> documents_;
  std::map<Key, Loaded> loaded_;
  std::size_t meta_depth_ = 0;  ///< how many meta-schemas are being loaded
};

}  // namespace yamlx::json_schema
