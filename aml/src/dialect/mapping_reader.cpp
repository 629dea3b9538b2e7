#include "dialect/mapping_reader.hpp"

#include <fmt/core.h>

#include "dialect/rules.hpp"
#include "literal_range.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code repeated_term{"repeated-term"};
constexpr Code union_empty{"union-empty"};
constexpr Code union_of_literal{"union-of-literal"};
constexpr Code union_with_properties{"union-with-properties"};
constexpr Code discriminator_incomplete{"discriminator-incomplete"};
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
  mapping.class_term = read_term(node.find("classTerm"), Unit::TermKind::Class);
  mapping.additional_properties = syntax_.flag(node.find("additionalProperties"));
  syntax_.scalar(node.find("patch"));
  for (const TreeNode* const name : syntax_.scalars(node.find("extends"))) {
    if (const NodeMapping* const parent = named_mapping(name))
      draft.parents.push_back({parent, name->position});
  }
  read_properties(node.find("mapping"), mapping);
  if (const TreeNode* const text = syntax_.scalar(node.find("idTemplate"))) {
    mapping.id_template = read_id_template(text->text, text->position, problems_);
  }
  mapping.one_of = named_mappings(node.find("oneOf"));
  mapping.all_of = named_mappings(node.find("allOf"));
  mapping.components = named_mappings(node.find("components"));
  read_conditional(node.find("conditional"), mapping);

  const TreeNode* const members = node.find("union");
  read_discriminator(node, members != nullptr ? &mapping : nullptr);
  if (members == nullptr) return;
  read_union(*members, mapping);
  if (mapping.combines())
    problems_.refuse(union_with_properties, members->position,
                     R"(a union cannot also have "oneOf", "allOf" or "conditional")");
  if (!mapping.properties.empty()) {
    problems_.violate(union_with_properties, mapping.properties.front().position,
                      "a union cannot have properties of its own; give them to its members");
  }
  if (const std::optional<IdTemplate> unused = std::exchange(mapping.id_template, std::nullopt)) {
    problems_.violate(template_on_union, unused->position,
                      "a union cannot have an idTemplate; give one to each member");
  }
}

Extension MappingReader::read_annotation_mapping(const Entry& entry) {
  std::optional<PropertyMapping> property = read_property(entry, Owner::AnnotationMapping);
  if (!property) return {};
  Extension extension{std::move(*property), {}};
  for (const TreeNode* const name : syntax_.scalars(entry.value.find("domain"))) {
    if (const std::optional<Term> term = read_term(name, Unit::TermKind::Class))
      extension.domain.push_back(*term);
  }
  return extension;
}

const NodeMapping* MappingReader::named_mapping(const TreeNode* name) {
  return syntax_.scalar(name) == nullptr ? nullptr : unit_.find_node_mapping(*name, problems_);
}

void MappingReader::read_properties(const TreeNode* entries, NodeMapping& mapping) {
  std::map<Term, std::string> names_by_term;
  for (const Entry& entry : syntax_.entries(entries)) {
    std::optional<PropertyMapping> property = read_property(entry, Owner::NodeMapping);
    if (!property) continue;
    if (const auto [first, is_new] = names_by_term.emplace(property->term, property->name); !is_new) {
      problems_.violate(
          repeated_term, property->position,
          fmt::format("{} has the same term as {}", in_quotes(property->name), in_quotes(first->second)));
    }
    mapping.slots.emplace(property->name, mapping.properties.size());
    mapping.properties.push_back(std::move(*property));
  }
}

void MappingReader::read_union(const TreeNode& members, NodeMapping& mapping) {
  if (!syntax_.expect(members.kind == EventKind::SequenceStart, members, "a sequence of node mappings"))
    return;
  if (members.children.empty())
    problems_.refuse(union_empty, members.position, "a union needs at least one member");
  for (const TreeNode* const name : syntax_.scalars(&members)) {
    if (find_literal_range(name->text)) {
      problems_.refuse(
          union_of_literal, name->position,
          "the members of a union are node mappings, found the literal range " + in_quotes(name->text));
    } else if (const NodeMapping* const member = named_mapping(name)) {
      mapping.members.push_back(member);
    }
  }
}

void MappingReader::read_discriminator(const TreeNode& node, NodeMapping* union_mapping) {
  const TreeNode* const name = node.find("typeDiscriminatorName");
  const TreeNode* const values = node.find("typeDiscriminator");
  if (name == nullptr && values == nullptr) return;
  const Position& position = (name != nullptr ? name : values)->position;
  if (union_mapping == nullptr) return report_discriminator_without_union(position, problems_);
  const std::vector<Entry> entries = syntax_.entries(values);
  if (name == nullptr || name->type == ScalarType::Null || entries.empty()) {
    return problems_.violate(discriminator_incomplete, position,
                             R"("typeDiscriminatorName" and "typeDiscriminator" must both have a value)");
  }
  if (syntax_.scalar(name) == nullptr) return;
  Discriminator& discriminator =
      union_mapping->discriminator.emplace(Discriminator{name->text, {}, position});
  for (const Entry& entry : entries) {
    if (const NodeMapping* const member = named_mapping(&entry.value))
      discriminator.members[entry.key.text] = member;
  }
}

void MappingReader::read_conditional(const TreeNode* node, NodeMapping& mapping) {
  if (!syntax_.is_mapping_with(node, {"if", "then", "else"})) return;
  const Conditional conditional{named_mapping(syntax_.required(*node, "if")),
                                named_mapping(node->find("then")), named_mapping(node->find("else"))};
  if (conditional.condition != nullptr) mapping.conditional = conditional;
}

NodeMapping::List MappingReader::named_mappings(const TreeNode* names) {
  NodeMapping::List mappings;
  if (names != nullptr && names->kind == EventKind::SequenceStart && names->children.empty()) {
    problems_.refuse(union_empty, names->position, "expected at least one node mapping, found none");
  }
  for (const TreeNode* const name : syntax_.scalars(names)) mappings.push_back(named_mapping(name));
  std::erase(mappings, nullptr);
  return mappings;
}

std::optional<Term> MappingReader::read_term(const TreeNode* name, Unit::TermKind kind) {
  if (syntax_.scalar(name) == nullptr) return std::nullopt;
  Unit::FoundTerm term = unit_.find_term(name->text, kind);
  if (term.complaint.empty() && !is_absolute_iri(term.iri))
    term.complaint = in_quotes(term.iri) + " is not a valid IRI";
  if (term.complaint.empty()) return registry_.terms().intern(term.iri);
  problems_.refuse(codes::unknown_term, name->position, term.complaint);
  return std::nullopt;
}

}  // namespace yamlx::aml
