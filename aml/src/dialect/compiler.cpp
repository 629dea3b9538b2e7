#include "dialect/compiler.hpp"

#include "dialect/dialect_reader.hpp"
#include "dialect/rules.hpp"
#include "dialect/vocabulary.hpp"
#include "literal_range.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code reserved_name{"reserved-name"};
constexpr Code hidden_property{"hidden-property"};

class AsViolations final : public DiagnosticSink {
 public:
  explicit AsViolations(Problems& problems) : problems_(problems) {}
  void report(const Diagnostic& found) override {
    problems_.report_violation(found.code, found.position, found.message);
  }

 private:
  Problems& problems_;
};

/// The link of "!include x", "$include: x" or "$ref: x", or null.
const TreeNode* link_in(const TreeNode& node, const Syntax& syntax) {
  if (node.tag == "!include" && node.kind == EventKind::Scalar) return &node;
  for (const std::string_view key : {"$include", "$ref"}) {
    if (node.find(key) != nullptr && syntax.is_mapping_with(&node, {key}))
      return syntax.scalar(node.find(key));
  }
  return nullptr;
}

void check_root(const Dialect& dialect, Problems& problems) {
  if (dialect.root.encodes == nullptr) return;
  for (const auto& [key, declared] : dialect.root.declares) {
    for (const NodeMapping* const reading : dialect.root.encodes->readings) {
      const PropertyMapping* const hidden =
          reading->find(dialect.declarations_path.empty() ? key : dialect.declarations_path.front());
      if (hidden != nullptr)
        problems.warn(hidden_property, hidden->position,
                      "in a root, this key holds declarations, and is no property");
    }
  }
}

}  // namespace

void Compiler::declare(Unit& unit, Follow follow) {
  units_.push_back(&unit);
  if (unit.kind == Unit::Kind::Vocabulary) return declare_terms(unit, syntax_);
  if (unit.kind == Unit::Kind::Fragment) {
    add(unit, "", unit.position, unit.tree).mapping->name = "the fragment";
    return;
  }
  const Syntax::Names of_both{"usage", "uses", "external", "nodeMappings", "annotationMappings",
                              "$type", "$id"};
  if (unit.kind == Unit::Kind::Dialect) {
    syntax_.is_mapping_with(&unit.tree, of_both, {"dialect", "version", "documents", "extensions"});
  } else {
    syntax_.is_mapping_with(&unit.tree, of_both);
  }
  for (const TreeEntry& entry : syntax_.entries(unit.tree.find("nodeMappings"))) {
    if (find_literal_range(entry.key.text) || entry.key.text == "anyNode") {
      problems_.report_violation(
          reserved_name, entry.key.position,
          in_quotes(entry.key.text) + " is the name of a range, so no range can mean this node mapping");
    }
    Definition& definition = add(unit, entry.key.text, entry.key.position, entry.value);
    definition.link = link_in(entry.value, syntax_);
    if (definition.link != nullptr) definition.linked = &follow(*definition.link);
  }
}

Compiler::Definition& Compiler::add(Unit& unit, const std::string& name, const Position& position,
                                    const TreeNode& node) {
  NodeMapping& mapping = registry_.add_node_mapping(name, position);
  std::string iri = unit.iri + "#/declarations/";
  append_iri_segment(iri, name);
  mapping.iri = registry_.terms().intern(iri);
  unit.node_mappings[name] = &mapping;
  return definitions_.emplace_back(Definition{&unit, &node, &mapping});
}

void Compiler::compile() {
  for (const Definition& definition : definitions_) define(definition);
  for (Unit* const unit : units_) {
    if (unit->kind == Unit::Kind::Vocabulary) {
      check_terms(*unit, syntax_);
    } else {
      MappingReader reader(*unit, registry_, drafts_, syntax_);
      if (unit->kind == Unit::Kind::Dialect) unit->dialect = read_dialect(*unit, reader, syntax_);
      unit->annotation_mappings = read_annotation_mappings(*unit, reader, syntax_);
    }
  }
  for (Unit* const unit : units_) unit->extensions = read_extensions(*unit, syntax_);
  link_drafts(drafts_, registry_, problems_);
  for (const auto& [number, draft] : drafts_) {
    if (draft.alias_of != nullptr) continue;
    for (const PropertyMapping& property : draft.mapping->properties) check(property);
    if (draft.is_unreadable) continue;
    const NodeMapping& mapping = *draft.mapping;
    if (draft.is_named_range && mapping.discriminator && !mapping.members.front()->is_union()) {
      report_discriminator_without_union(mapping.discriminator->position, problems_);
    } else if (mapping.is_union()) {
      check_union(mapping, problems_);
    }
    check_template_variables(mapping, problems_);
  }
  for (const Unit* const unit : units_) {
    for (const auto& [name, extension] : unit->annotation_mappings) check(extension.property);
    if (unit->dialect) check_root(*unit->dialect, problems_);
  }
}

void Compiler::define(const Definition& definition) {
  const std::size_t fatal_count = problems_.fatal_count();
  Draft& draft = drafts_[definition.mapping->number] = {definition.mapping};
  MappingReader reader(*definition.unit, registry_, drafts_, syntax_);
  const bool is_alias = definition.link != nullptr || definition.node->type == ScalarType::String;
  if (definition.link != nullptr) {
    draft.alias_of = definition.linked->node_mapping_at(IriParts(definition.link->text).fragment);
    if (draft.alias_of == nullptr && definition.linked->kind != Unit::Kind::Unreadable) {
      problems_.report_fatal(
          codes::unknown_mapping, definition.link->position,
          R"(expected a link to a "#%NodeMapping / Dialect 1.0" file or to "#/declarations/Name", found )" +
              in_quotes(definition.link->text));
    }
  } else if (is_alias) {
    draft.alias_of = reader.names().named_mapping(definition.node);
  } else if (definition.unit->kind == Unit::Kind::Fragment) {
    reader.read_node_mapping(*definition.node, draft, {"uses", "external", "$type", "$id"});
  } else {
    reader.read_node_mapping(*definition.node, draft);
  }
  draft.is_unreadable = problems_.fatal_count() > fatal_count || (is_alias && draft.alias_of == nullptr);
}

void Compiler::check(const PropertyMapping& property) {
  const auto range =
      property.node_range != nullptr ? drafts_.find(property.node_range->number) : drafts_.end();
  if (range == drafts_.end() || !range->second.is_unreadable) check_nesting(property, problems_);
  try {
    AsViolations violations(problems_);
    constraints_.prepare_facets(property, registry_.limits(), violations);
  } catch (const Error& error) {
    problems_.report_fatal(error.diagnostic().code, error.diagnostic().position, error.what());
  }
}

}  // namespace yamlx::aml
