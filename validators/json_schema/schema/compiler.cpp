#include "validators/json_schema/schema/compiler.hpp"

#include <fmt/core.h>

#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::json_schema {
namespace {

Subschema flawed(const Subschema& place, const Diagnostic& flaw) {
  return {place.location, place.scope, std::make_shared<Diagnostic>(flaw)};
}

}  // namespace

const Subschema& Compiler::entry(const Location& location) {
  const DynamicScope& scope = *scopes_.insert({location.resource->document}).first;
  return compile(
      {.location = location, .scope = &scope, .is_resource = location.resource->rules.is_open_api()});
}

const Subschema& Compiler::in_place(const Subschema& parent, const TreeNode& node) {
  return compile({.location = parent.location.below(node), .scope = parent.scope, .is_structural = false});
}

// A CustomResourceDefinition may constrain a resource's name, but not say which fields its metadata has.
const Subschema& Compiler::below(const Subschema& parent, const TreeNode& node, std::string_view key) {
  const bool is_own_metadata =
      parent.is_resource && key == "metadata" && parent.rules().flavour == Flavour::CustomResource;
  return compile({.location = parent.location.below(node),
                  .scope = parent.scope,
                  .is_structural = parent.is_structural && !is_own_metadata});
}

const Subschema& Compiler::target(const Subschema& parent, const Subschema::Reference& reference) {
  const Key key(reference.target, parent.scope);
  const Subschema*& found = targets_[key];
  try {
    if (found == nullptr) found = &compile({.location = resolve(parent, reference), .scope = parent.scope});
  } catch (const RunError& error) {
    found = &unresolved_.emplace(key, flawed(parent, error.diagnostic())).first->second;
  }
  return *found;
}

// A reference is dynamic only if its static target has the dynamic anchor that it names.
Location Compiler::resolve(const Subschema& parent, const Subschema::Reference& reference) {
  const Location location =
      registry_.resolve(*reference.target, *parent.location.resource, *parent.scope->entry);
  if (reference.keyword == Keyword::Ref) return location;
  const std::string name = name_in_fragment(IriParts(reference.target->text).fragment);
  const auto outermost = parent.scope->anchors.find(name);
  if (!location.resource->dynamic_anchors.contains(name) || outermost == parent.scope->anchors.end())
    return location;
  return {outermost->second->dynamic_anchors.at(name), outermost->second};
}

const Subschema& Compiler::endless_loop(const Subschema& parent, const TreeNode& way) {
  const Diagnostic flaw{
      codes::bad_schema, way.position,
      "this leads back to a schema that is already being applied to the same value, so the check "
      "would never end"};
  return loops_.emplace(Key(&way, parent.scope), flawed(parent, flaw)).first->second;
}

void Compiler::for_each_in_place(const Subschema& schema,
                                 FunctionRef<void(const Subschema&, const TreeNode&)> visit) {
  const auto visit_node = [&](const TreeNode* node) {
    if (node != nullptr) visit(in_place(schema, *node), *node);
  };
  for (const std::span<const TreeNode> branches : {schema.all_of, schema.any_of, schema.one_of}) {
    for (const TreeNode& branch : branches) visit_node(&branch);
  }
  visit_node(schema.negated);
  if (schema.condition != nullptr) {
    for (const TreeNode* const node : {schema.condition, schema.then, schema.otherwise}) visit_node(node);
  }
  for (const Subschema::DependentSchema& dependent : schema.dependent_schemas) visit_node(dependent.schema);
  for (const Subschema::Reference& reference : schema.references)
    visit(target(schema, reference), *reference.target);
}

const Subschema& Compiler::compile(Subschema draft) {
  draft.scope = &enter(*draft.scope, *draft.location.resource);
  const Key key(draft.location.node, draft.scope);
  if (const auto known = subschemas_.find(key); known != subschemas_.end()) return known->second;
  try {
    decoder_.decode(draft);
  } catch (const RunError& error) {
    draft = flawed(draft, error.diagnostic());
  }
  return subschemas_.emplace(key, std::move(draft)).first->second;
}

const DynamicScope& Compiler::enter(const DynamicScope& outer, const Resource& resource) {
  constexpr std::size_t most_scopes = 10'000;  // their number could be exponential in that of the resources
  const auto is_bound = [&outer](const auto& anchor) { return outer.anchors.contains(anchor.first); };
  if (std::ranges::all_of(resource.dynamic_anchors, is_bound)) return outer;
  if (scopes_.size() >= most_scopes) {
    throw RunError(codes::limit, resource.root->position,
                   fmt::format("the schema's dynamic anchors combine in more than {} ways", most_scopes));
  }
  DynamicScope inner = outer;
  for (const auto& anchor : resource.dynamic_anchors) inner.anchors.emplace(anchor.first, &resource);
  return *scopes_.insert(std::move(inner)).first;
}

}  // namespace yamlx::json_schema
