#include "validators/dialect/export_shapes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "validators/dialect/codes.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::dialect {
namespace {

using aml::LiteralRange;

bool is_xsd_number(LiteralRange range) {
  return range >= LiteralRange::Integer && range <= LiteralRange::Decimal;
}

bool is_comparable(const aml::Facet& facet) {
  return is_xsd_number(facet.datatype) && is_digit(facet.value.back());
}

}  // namespace

ExportShapes::ExportShapes(const aml::Dialects& dialects, DiagnosticSink& warnings)
    : dialects_(dialects), warnings_(warnings), terms_(dialects.terms()) {
  terms_.add_prefix("rdf", rdf_namespace);
  terms_.add_prefix("sh", shacl_namespace);
  for (const aml::Dialect* const dialect : dialects.given()) {
    terms_.add_prefix("", dialect->iri + "#/declarations/");
    std::vector documents{&dialect->root};
    if (dialect->library) documents.push_back(&*dialect->library);
    for (const auto& [name, fragment] : dialect->fragments) documents.push_back(&fragment);
    for (const aml::DocumentMapping* const document : documents) {
      reach(document->encodes);
      for (const auto& [key, declared] : document->declares) reach(declared);
    }
  }
  for (const aml::NodeMapping* const entry : aml::NodeMapping::List(mappings_)) {
    for (const aml::NodeMapping* const leaf : entry->leaves()) {
      reach(leaf);
      is_entry_[leaf] = true;
    }
  }
  for (std::size_t visited = 0; visited < mappings_.size();) {  // which grows meanwhile
    const aml::NodeMapping& mapping = *mappings_[visited++];
    for (const aml::NodeMapping* const part : mapping.parts()) {
      reach(part);
      if (mapping.combines()) combined_.push_back(part);
    }
    for (const aml::PropertyMapping* const property : properties_of(mapping)) {
      if (!property->is_link) {
        reach(property->node_range);
        continue;
      }
      const aml::NodeMapping::List leaves = property->node_range->leaves();
      link_targets_.insert(link_targets_.end(), leaves.begin(), leaves.end());
    }
  }
  std::erase_if(mappings_, [](const aml::NodeMapping* mapping) { return is_anonymous(*mapping); });
}

void ExportShapes::reach(const aml::NodeMapping* mapping) {
  if (mapping != nullptr && is_entry_.emplace(mapping, false).second) mappings_.push_back(mapping);
}

bool ExportShapes::is_entry(const aml::NodeMapping& mapping) const {
  return is_entry_.at(&mapping);
}

bool ExportShapes::is_combined(const aml::NodeMapping& mapping) const {
  return std::ranges::count(combined_, &mapping) > 0;
}

bool ExportShapes::is_link_target(const aml::NodeMapping& mapping) const {
  return std::ranges::any_of(link_targets_, [&mapping](const aml::NodeMapping* target) {
    return target == &mapping || (target->class_term && target->class_term == mapping.class_term);
  });
}

std::vector<const aml::PropertyMapping*> ExportShapes::properties_of(const aml::NodeMapping& mapping) const {
  std::vector<const aml::PropertyMapping*> properties;
  if (mapping.is_union() || mapping.is_any_node) return properties;
  for (const aml::PropertyMapping& property : mapping.properties) properties.push_back(&property);
  for (const aml::PropertyMapping* const extension : dialects_.extensions_of(mapping))
    properties.push_back(extension);
  return properties;
}

void ExportShapes::put_prefixes(Output& output, std::string_view keyword, std::string_view line_end) const {
  for (const Prefix& prefix : terms_.prefixes()) {
    output.put(fmt::format("{} {}: <{}>{}\n", keyword, prefix.name, prefix.iri, line_end));
  }
}

std::string ExportShapes::name_of(std::string_view iri) const {
  return terms_.abbreviated(iri);
}

std::string ExportShapes::name_of(Term term) const {
  return terms_.abbreviated(terms_.iri(term));
}

std::string ExportShapes::name_of(const aml::NodeMapping& mapping) const {
  return name_of(mapping.iri);
}

std::string ExportShapes::literal(const aml::Facet& facet) const {
  if (facet.datatype == LiteralRange::Link) {
    std::string iri = "<";
    append_iri_text(iri, facet.value);
    return iri + ">";
  }
  if (facet.datatype == LiteralRange::Boolean || facet.datatype == LiteralRange::Integer) return facet.value;
  if (facet.datatype == LiteralRange::String) return double_quoted(facet.value);
  return double_quoted(facet.value) + "^^" + name_of(datatype_of(facet.datatype));
}

ExportShapes::Bounds ExportShapes::bounds_of(const aml::PropertyMapping& property) const {
  const auto bound = [&](const std::optional<aml::Facet>& facet) -> std::optional<std::string> {
    if (!facet) return std::nullopt;
    const bool has_numbers =
        is_xsd_number(property.literal_range) || property.literal_range == LiteralRange::Any;
    if (has_numbers && is_comparable(*facet)) return facet->value;
    warn(facet->position, "this bound is left out: shapes compare only finite numbers of XML Schema's types");
    return std::nullopt;
  };
  return {bound(property.minimum), bound(property.maximum)};
}

std::optional<values::PortablePattern> ExportShapes::pattern_of(const aml::PropertyMapping& property) const {
  if (!property.pattern) return std::nullopt;
  values::PortablePattern pattern = values::portable_pattern(property.pattern->text);
  if (pattern.obstacle.empty()) return pattern;
  warn(property.pattern->position,
       "this pattern is left out: those of shapes have no " + in_quotes(pattern.obstacle));
  return std::nullopt;
}

// A set of terms tells 1.0 from 1.
ExportShapes::Members ExportShapes::members_of(const aml::PropertyMapping& property) const {
  const bool has_one_spelling =
      property.literal_range == LiteralRange::Integer || property.literal_range == LiteralRange::Long;
  Members members;
  for (const aml::Facet& member : *property.enumeration) {
    is_comparable(member) && !has_one_spelling ? members.numbers.push_back(member.value)
                                               : members.terms.push_back(literal(member));
  }
  return members;
}

void ExportShapes::warn(const Position& position, const std::string& message) const {
  if (std::ranges::count(warned_, position) > 0) return;  // it is inherited
  warned_.push_back(position);
  warnings_.report(warning(codes::not_exported, position, message));
}

Cardinality::Cardinality(const aml::PropertyMapping& property)
    : least(property.min_items.value_or(property.mandatory ? 1 : 0)),
      may_be_absent(!property.mandatory || least == 0) {}

// The condition's keys may have no triples, so the graph cannot show which branch was due.
aml::NodeMapping::List branches_of(const aml::NodeMapping& mapping) {
  const std::optional<aml::Conditional>& conditional = mapping.conditional;
  if (!conditional || conditional->then == nullptr || conditional->otherwise == nullptr) return {};
  return {conditional->then, conditional->otherwise};
}

bool is_anonymous(const aml::NodeMapping& mapping) {
  return mapping.iri == Term::Unlisted;
}

}  // namespace yamlx::dialect
