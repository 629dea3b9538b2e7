#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>

#include "validators/json_schema/schema/keywords.hpp"
#include "yamlx/stream/detail/links.hpp"

namespace yamlx::json_schema {

class Document;

/// A document's root schema, or a subschema with an `$id`, with all below it that has no other `$id`.
struct Resource {
  using Anchors = std::map<std::string, const TreeNode*, std::less<>>;

  const Document* document;
  std::string iri;
  const TreeNode* root;  ///< where JSON Pointers start
  Rules rules;
  Anchors anchors{};
  Anchors dynamic_anchors{};  ///< that of `$recursiveAnchor` has the empty name
};

/// A schema or a subschema, as it is written.
struct Location {
  const TreeNode* node = nullptr;
  const Resource* resource = nullptr;

  /// Of a node that is directly below this one.
  [[nodiscard]] Location below(const TreeNode& child) const;
};

/// The tree of one file, and the resources in it. It never changes once it has been loaded.
class Document : Pinned {
 public:
  /// The rules of a resource, from its `$schema` if it has one, and else from those around it.
  using FindRules = FunctionRef<Rules(const TreeNode& root, const Rules& outer)>;

  Document(DocumentAddress address, TreeNode root, const Rules& outer, FindRules find_rules);

  [[nodiscard]] const DocumentAddress& address() const { return address_; }
  [[nodiscard]] Location root() const { return {&root_, &resources_.front()}; }

  /// Each gives null if there is none.
  [[nodiscard]] const Resource* resource_named(std::string_view iri) const;
  [[nodiscard]] const Resource* resource_at(const TreeNode& node) const;

  /// Gives a part of the document another flavour than its root has.
  void set_flavour(const TreeNode& part, Flavour flavour);

 private:
  void index(const TreeNode& schema, Resource& outer, FindRules find_rules);
  Resource& add_resource(const TreeNode& root, std::string iri, const Rules& rules);

  DocumentAddress address_;
  TreeNode root_;
  std::deque<Resource> resources_;
  std::map<std::string, const Resource*, std::less<>> by_iri_;
  std::unordered_map<const TreeNode*, const Resource*> by_root_;
};

/// Without its "#", and decoded.
std::string name_in_fragment(std::string_view fragment);

/// What a fragment names in a resource: its root, an anchor or the end of a JSON Pointer. Throws `RunError`
/// at `site` if there is no such thing.
Location find_fragment(const Resource& resource, std::string_view fragment, const Position& site);

}  // namespace yamlx::json_schema
