#include "dialect/mapping_reader.hpp"

#include <fmt/core.h>

#include "dialect/rules.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code repeated_term{"repeated-term"};
constexpr Code union_with_properties{"union-with-properties"};
constexpr Code template_on_union{"template-on-union"};

}  // namespace

void MappingReader::read_node_mapping(const TreeNode& node, Draft& draft, Syntax::Names further_keys) {
  if (!syntax_.is_mapping_with(&node,
                               {"classTerm", "mapping", "union", "extends", "idTemplate", "typeDiscriminator",
                                "typeDiscriminatorName", "additionalProperties", "conditional", "oneOf",
                                "allOf", "components", "patch", "usage"},
                               further_keys)) {
    return;
  }
  NodeMapping& mapping = *draft.mapping;
  mapping.class_term = names_.read_term(node.find("classTerm"), Unit::TermKind::Class);
  mapping.additional_properties = syntax_.flag(node.find("additionalProperties"));
  syntax_.scalar(node.find("patch"));
  for (const TreeNode* const name : syntax_.scalars(node.find("extends"))) {
    if (const NodeMapping* const parent = names_.named_mapping(name))
      draft.parents.push_back({parent, name->position});
  }
  read_properties(node.find("mapping"), mapping);
  if (const TreeNode* const text = syntax_.scalar(node.find("idTemplate"))) {
    mapping.id_template = read_id_template(text->text, text->position, problems_);
  }
  mapping.one_of = names_.named_mappings(node.find("oneOf"));
  mapping.all_of = names_.named_mappings(node.find("allOf"));
  mapping.components = names_.named_mappings(node.find("components"));
  read_conditional(node.find("conditional"), mapping);

  const TreeNode* const members = node.find("union");
  names_.read_discriminator(node, members != nullptr ? &mapping : nullptr);
  if (members == nullptr) return;
  names_.read_union(*members, mapping);
  if (mapping.combines())
    problems_.report_fatal(union_with_properties, members->position,
                           R"(a union cannot also have "oneOf", "allOf" or "conditional")");
  if (!mapping.properties.empty()) {
    problems_.report_violation(union_with_properties, mapping.properties.front().position,
                               "a union cannot have properties of its own; give them to its members");
  }
  if (const std::optional<IdTemplate> unused = std::exchange(mapping.id_template, std::nullopt)) {
    problems_.report_violation(template_on_union, unused->position,
                               "a union cannot have an idTemplate; give one to each member");
  }
}

Extension MappingReader::read_annotation_mapping(const TreeEntry& entry) {
  std::optional<PropertyMapping> property = properties_.read(entry, PropertyReader::Owner::AnnotationMapping);
  if (!property) return {};
  Extension extension{std::move(*property), {}};
  for (const TreeNode* const name : syntax_.scalars(entry.value.find("domain"))) {
    if (const std::optional<Term> term = names_.read_term(name, Unit::TermKind::Class))
      extension.domain.push_back(*term);
  }
  return extension;
}

void MappingReader::read_properties(const TreeNode* entries, NodeMapping& mapping) {
  std::map<Term, std::string> names_by_term;
  for (const TreeEntry& entry : syntax_.entries(entries)) {
    std::optional<PropertyMapping> property = properties_.read(entry, PropertyReader::Owner::NodeMapping);
    if (!property) continue;
    if (const auto [first, is_new] = names_by_term.emplace(property->term, property->name); !is_new) {
      problems_.report_violation(
          repeated_term, property->position,
          fmt::format("{} has the same term as {}", in_quotes(property->name), in_quotes(first->second)));
    }
    mapping.slots.emplace(property->name, mapping.properties.size());
    mapping.properties.push_back(std::move(*property));
  }
}

void MappingReader::read_conditional(const TreeNode* node, NodeMapping& mapping) {
  if (!syntax_.is_mapping_with(node, {"if", "then", "else"})) return;
  const Conditional conditional{names_.named_mapping(syntax_.required(*node, "if")),
                                names_.named_mapping(node->find("then")),
                                names_.named_mapping(node->find("else"))};
  if (conditional.condition != nullptr) mapping.conditional = conditional;
}

}  // namespace yamlx::aml
