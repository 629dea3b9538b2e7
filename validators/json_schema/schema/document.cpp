#include "validators/json_schema/schema/document.hpp"

#include <fmt/core.h>

#include <charconv>

#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

std::string_view id_of(const TreeNode& schema, const Rules& rules) {
  const TreeNode* const id = find_string(schema, rules.draft == Draft::V4 ? "id" : "$id");
  return id != nullptr ? std::string_view(id->text) : "";
}

void add_anchors(const TreeNode& schema, std::string_view id, Resource& resource) {
  const Draft draft = resource.rules.draft;
  if (const std::string_view fragment = IriParts(id).fragment; fragment.size() > 1)
    resource.anchors.emplace(name_in_fragment(fragment), &schema);
  if (draft < Draft::V2019_09) return;
  if (const TreeNode* const anchor = find_string(schema, "$anchor"))
    resource.anchors.emplace(anchor->text, &schema);
  if (draft == Draft::V2019_09) {
    if (&schema == resource.root && is_boolean(schema.find("$recursiveAnchor"), true))
      resource.dynamic_anchors.emplace("", &schema);
  } else if (const TreeNode* const anchor = find_string(schema, "$dynamicAnchor")) {
    resource.anchors.emplace(anchor->text, &schema);
    resource.dynamic_anchors.emplace(anchor->text, &schema);
  }
}

std::string unescaped_token(std::string_view token) {
  std::string key;
  for (std::size_t at = 0; at < token.size(); ++at) {
    const bool is_escape = token.substr(at, 2) == "~0" || token.substr(at, 2) == "~1";
    key += is_escape && token[at + 1] == '1' ? '/' : token[at];
    if (is_escape) ++at;
  }
  return key;
}

const TreeNode* child_named(const TreeNode& parent, std::string_view name) {
  if (!is_sequence(parent)) return parent.find(name);
  std::size_t index = parent.children.size();
  const bool is_index = std::from_chars(name.begin(), name.end(), index).ptr == name.end();
  return is_index && index < parent.children.size() ? &parent.children[index] : nullptr;
}

[[noreturn]] void refuse_fragment(const Resource& resource, std::string_view fragment,
                                  const SpellingGuess& guess, const Position& site) {
  throw RunError(codes::unresolved_reference, site,
                 fmt::format("{} has nothing at {}{}", in_quotes(resource.document->address().location),
                             in_quotes(fragment), guess.hint()));
}

}  // namespace

Location Location::below(const TreeNode& child) const {
  const Resource* const own = resource->document->resource_at(child);
  return {&child, own != nullptr ? own : resource};
}

// The root's `$id` counts even beside a `$ref`, where many real schemas have it.
Document::Document(DocumentAddress address, TreeNode root, const Rules& outer, FindRules find_rules)
    : address_(std::move(address)), root_(std::move(root)) {
  const Rules rules = find_rules(root_, outer);
  Resource& resource = add_resource(root_, document_iri(address_.iri, id_of(root_, rules)), rules);
  by_iri_.emplace(address_.iri, &resource);
  if (!rules.is_open_api()) index(root_, resource, find_rules);
}

void Document::index(const TreeNode& schema, Resource& outer, FindRules find_rules) {
  const bool is_root = &schema == &root_;
  std::string_view id = id_of(schema, outer.rules);
  if (!is_root && !id.empty() && outer.rules.ignores_beside_reference() && schema.find("$ref") != nullptr)
    id = {};
  Resource* resource = &outer;
  if (!is_root && !id.empty() && !id.starts_with('#')) {
    if (std::string iri = document_iri(outer.iri, id); iri != outer.iri)
      resource = &add_resource(schema, std::move(iri), find_rules(schema, outer.rules));
  }
  add_anchors(schema, id, *resource);
  for_each_subschema(schema, resource->rules,
                     [&](const TreeNode& child) { index(child, *resource, find_rules); });
}

Resource& Document::add_resource(const TreeNode& root, std::string iri, const Rules& rules) {
  Resource& resource = resources_.emplace_back(Resource{this, std::move(iri), &root, rules});
  by_iri_.emplace(resource.iri, &resource);
  by_root_.emplace(&root, &resource);
  return resource;
}

void Document::set_flavour(const TreeNode& part, Flavour flavour) {
  Resource& resource = add_resource(part, resources_.front().iri, resources_.front().rules);
  resource.root = &root_;
  resource.rules.flavour = flavour;
}

const Resource* Document::resource_named(std::string_view iri) const {
  const auto found = by_iri_.find(iri);
  return found != by_iri_.end() ? found->second : nullptr;
}

const Resource* Document::resource_at(const TreeNode& node) const {
  const auto found = by_root_.find(&node);
  return found != by_root_.end() ? found->second : nullptr;
}

std::string name_in_fragment(std::string_view fragment) {
  return percent_decoded(fragment.substr(fragment.empty() ? 0 : 1));
}

Location find_fragment(const Resource& resource, std::string_view fragment, const Position& site) {
  const std::string name = name_in_fragment(fragment);
  Location location = Location{resource.root, &resource}.below(*resource.root);
  if (!name.empty() && !name.starts_with('/')) {
    if (const auto anchor = resource.anchors.find(name); anchor != resource.anchors.end())
      return {anchor->second, &resource};
    SpellingGuess guess(name);
    for (const auto& anchor : resource.anchors) guess.consider(anchor.first);
    refuse_fragment(resource, fragment, guess, site);
  }
  for (std::string_view rest = name; !rest.empty();) {
    const std::string_view token = rest.substr(1, rest.find('/', 1) - 1);
    rest.remove_prefix(1 + token.size());
    const TreeNode* const child = child_named(*location.node, unescaped_token(token));
    if (child == nullptr && name == "/") break;  // older schemas name their root so
    if (child == nullptr) {
      SpellingGuess guess(token);
      for_each_entry(*location.node,
                     [&guess](const TreeNode& key, const TreeNode&) { guess.consider(key.text); });
      refuse_fragment(resource, fragment, guess, site);
    }
    location = location.below(*child);
  }
  return location;
}

}  // namespace yamlx::json_schema
