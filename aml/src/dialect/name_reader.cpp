#include "dialect/name_reader.hpp"

#include "dialect/rules.hpp"
#include "literal_range.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code union_empty{"union-empty"};
constexpr Code union_of_literal{"union-of-literal"};
constexpr Code discriminator_incomplete{"discriminator-incomplete"};

}  // namespace

const NodeMapping* NameReader::named_mapping(const TreeNode* name) {
  return syntax_.scalar(name) == nullptr ? nullptr : unit_.find_node_mapping(*name, problems_);
}

NodeMapping::List NameReader::named_mappings(const TreeNode* names) {
  NodeMapping::List mappings;
  if (names != nullptr && names->kind == EventKind::SequenceStart && names->children.empty()) {
    problems_.report_fatal(union_empty, names->position, "expected at least one node mapping, found none");
  }
  for (const TreeNode* const name : syntax_.scalars(names)) mappings.push_back(named_mapping(name));
  std::erase(mappings, nullptr);
  return mappings;
}

std::optional<Term> NameReader::read_term(const TreeNode* name, Unit::TermKind kind) {
  if (syntax_.scalar(name) == nullptr) return std::nullopt;
  Unit::FoundTerm term = unit_.find_term(name->text, kind);
  if (term.complaint.empty() && !is_absolute_iri(term.iri))
    term.complaint = in_quotes(term.iri) + " is not a valid IRI";
  if (term.complaint.empty()) return registry_.terms().intern(term.iri);
  problems_.report_fatal(codes::unknown_term, name->position, term.complaint);
  return std::nullopt;
}

void NameReader::read_union(const TreeNode& members, NodeMapping& mapping) {
  if (!syntax_.expect(members.kind == EventKind::SequenceStart, members, "a sequence of node mappings"))
    return;
  if (members.children.empty())
    problems_.report_fatal(union_empty, members.position, "a union needs at least one member");
  for (const TreeNode* const name : syntax_.scalars(&members)) {
    if (find_literal_range(name->text)) {
      problems_.report_fatal(
          union_of_literal, name->position,
          "the members of a union are node mappings, found the literal range " + in_quotes(name->text));
    } else if (const NodeMapping* const member = named_mapping(name)) {
      mapping.members.push_back(member);
    }
  }
}

void NameReader::read_discriminator(const TreeNode& node, NodeMapping* union_mapping) {
  const TreeNode* const name = node.find("typeDiscriminatorName");
  const TreeNode* const values = node.find("typeDiscriminator");
  if (name == nullptr && values == nullptr) return;
  const Position& position = (name != nullptr ? name : values)->position;
  if (union_mapping == nullptr) return report_discriminator_without_union(position, problems_);
  const std::vector<TreeEntry> entries = syntax_.entries(values);
  if (name == nullptr || name->type == ScalarType::Null || entries.empty()) {
    return problems_.report_violation(
        discriminator_incomplete, position,
        R"("typeDiscriminatorName" and "typeDiscriminator" must both have a value)");
  }
  if (syntax_.scalar(name) == nullptr) return;
  Discriminator& discriminator =
      union_mapping->discriminator.emplace(Discriminator{name->text, {}, position});
  for (const TreeEntry& entry : entries) {
    if (const NodeMapping* const member = named_mapping(&entry.value))
      discriminator.members[entry.key.text] = member;
  }
}

}  // namespace yamlx::aml
