#include "validators/json_schema/kubernetes/kind_table.hpp"

#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/tree_checks.hpp"

namespace yamlx::json_schema {
namespace {

constexpr TreeChecks definition_checks({codes::bad_schema, codes::bad_schema, codes::bad_schema, "key"},
                                       nullptr);

const TreeNode& required_in(const TreeNode& mapping, std::string_view key) {
  definition_checks.expect(is_mapping(mapping), mapping, "a mapping");
  return *definition_checks.required(mapping, key);
}

const std::string& name_in(const TreeNode& mapping, std::string_view key) {
  return definition_checks.scalar(&required_in(mapping, key))->text;
}

std::string api_version_of(const std::string& group, const std::string& version) {
  return group.empty() ? version : group + '/' + version;
}

const TreeNode* at_path(const TreeNode* node, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) node = node != nullptr ? node->find(key) : nullptr;
  return node;
}

// Before v1, a definition could have one version, and one schema for all versions.
void add_custom_resource(const Location& definition, KindTable& kinds) {
  static const TreeNode anything{.type = ScalarType::Boolean, .value = "true"};
  const TreeNode& spec = required_in(*definition.node, "spec");
  const TreeNode& names = required_in(spec, "names");
  const std::string& kind = name_in(names, "kind");
  const std::string list_kind =
      names.find("listKind") != nullptr ? name_in(names, "listKind") : kind + "List";
  const auto add = [&](const std::string& version, const TreeNode* schema) {
    if (schema == nullptr) schema = at_path(&spec, {"validation", "openAPIV3Schema"});
    const std::string api_version = api_version_of(name_in(spec, "group"), version);
    kinds.emplace(KindName{api_version, kind},
                  Definition{definition.below(schema != nullptr ? *schema : anything)});
    kinds.emplace(KindName{api_version, list_kind}, Definition{.item_kind = kind});
  };
  if (spec.find("versions") == nullptr && spec.find("version") != nullptr)
    return add(name_in(spec, "version"), nullptr);
  const TreeNode& versions = required_in(spec, "versions");
  definition_checks.expect(is_sequence(versions), versions, "a sequence");
  for (const TreeNode& version : versions.children)
    add(name_in(version, "name"), at_path(&version, {"schema", "openAPIV3Schema"}));
}

void add_group_version_kinds(const Location& schema, KindTable& kinds) {
  const TreeNode* const names = schema.node->find("x-kubernetes-group-version-kind");
  if (names == nullptr) return;
  definition_checks.expect(is_sequence(*names), *names, "a sequence");
  for (const TreeNode& name : names->children) {
    kinds.emplace(
        KindName{api_version_of(name_in(name, "group"), name_in(name, "version")), name_in(name, "kind")},
        Definition{schema});
  }
}

/// A cluster's document has its custom resources too. The others are named after their packages in Go.
bool is_built_in(std::string_view name) {
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"io.k8s.api.", "io.k8s.apimachinery.",
                                              "io.k8s.apiextensions-apiserver.", "io.k8s.kube-aggregator.",
                                              "io.k8s.metrics.", "com.github."},
      [name](std::string_view prefix) { return name.starts_with(prefix); });
}

void add_open_api(Document& document, KindTable& kinds) {
  const Location root = document.root();
  const TreeNode* schemas = at_path(root.node, {"components", "schemas"});
  if (schemas == nullptr) schemas = root.node->find("definitions");
  if (schemas == nullptr) return;
  for_each_entry(*schemas, [&](const TreeNode& name, const TreeNode& schema) {
    if (!is_built_in(name.text)) document.set_flavour(schema, Flavour::CustomResource);
    add_group_version_kinds(root.below(schema), kinds);
  });
}

bool is_custom_resource_definition(const TreeNode& node) {
  const TreeNode* const kind = find_string(node, "kind");
  return kind != nullptr && kind->text == "CustomResourceDefinition";
}

}  // namespace

bool add_kinds(const DocumentAddress& address, Forest& file, Registry& registry, KindTable& kinds) {
  KindTable found;
  for (TreeNode& root : file.roots) {
    const auto keep = [&](const Rules& rules) -> Document& {
      Forest one{{}, std::exchange(file.slips, {})};
      one.roots.push_back(std::move(root));
      return registry.add(address, std::move(one), rules);
    };
    const TreeNode* const items = root.find("items");
    if (root.find("openapi") != nullptr || root.find("swagger") != nullptr) {
      add_open_api(keep({Draft::V4, Flavour::BuiltInKind}), found);
    } else if (is_custom_resource_definition(root)) {
      add_custom_resource(keep({Draft::V4, Flavour::CustomResource}).root(), found);
    } else if (items != nullptr && std::ranges::any_of(items->children, is_custom_resource_definition)) {
      const Location list = keep({Draft::V4, Flavour::CustomResource}).root();
      for (const TreeNode& item : list.node->find("items")->children) {
        if (is_custom_resource_definition(item)) add_custom_resource(list.below(item), found);
      }
    } else if (root.find("x-kubernetes-group-version-kind") != nullptr) {
      add_group_version_kinds(keep(kubeconform_rules).root(), found);
    }
  }
  const bool has_any = !found.empty();
  kinds.merge(found);
  return has_any;
}

}  // namespace yamlx::json_schema
