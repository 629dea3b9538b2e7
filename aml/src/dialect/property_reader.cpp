#include "dialect/property_reader.hpp"

#include <fmt/core.h>

#include "literal_range.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code link_to_literal{"link-to-literal"};
constexpr Code guid_not_unique{"guid-not-unique"};
constexpr Code ignored_facet{"ignored-facet"};
constexpr Code exclusive_facets{"exclusive-facets"};
constexpr Code map_key_single{"map-key-single"};
constexpr Code map_value_without_key{"map-value-without-key"};

constexpr std::string_view default_namespace = "http://a.ml/vocabularies/data#";

Facet facet_of(const TreeNode& scalar, LiteralRange range) {
  std::string buffer;
  const Literal literal = to_literal(scalar.head(), range, buffer);
  return {scalar.text, std::string(literal.lexical_form), literal.datatype, scalar.position};
}

std::optional<Facet> read_bound(const TreeNode* bound, const Syntax& syntax) {
  if (bound == nullptr ||
      !syntax.expect(is_number(bound->type) && bound->value != "NaN", *bound, "a number")) {
    return std::nullopt;
  }
  return facet_of(*bound, LiteralRange::Any);
}

}  // namespace

std::optional<PropertyMapping> PropertyReader::read(const TreeEntry& entry, Owner owner) {
  const TreeNode& node = entry.value;
  const Syntax::Names nesting_keys{"mapKey", "mapValue", "mapTermKey", "mapTermValue"};
  const Syntax::Names annotation_keys{"domain"};
  if (!syntax_.is_mapping_with(&node,
                               {"propertyTerm", "range", "mandatory", "pattern", "minimum", "maximum", "enum",
                                "allowMultiple", "sorted", "typeDiscriminator", "typeDiscriminatorName",
                                "unique", "isLink", "minItems", "default", "patch", "usage"},
                               owner == Owner::NodeMapping ? nesting_keys : annotation_keys)) {
    return std::nullopt;
  }
  PropertyMapping property;
  property.name = entry.key.text;
  property.position = entry.key.position;
  append_iri_segment(property.iri_segment, property.name);
  const std::optional<Term> term = names_.read_term(node.find("propertyTerm"), Unit::TermKind::Property);
  property.has_default_term = !term;
  if (!term) registry_.terms().add_prefix("data", default_namespace);
  property.term =
      term ? *term : registry_.terms().intern(std::string(default_namespace) + property.iri_segment);
  property.mandatory = syntax_.flag(node.find("mandatory"));
  property.allow_multiple = syntax_.flag(node.find("allowMultiple"));
  property.unique = syntax_.flag(node.find("unique"));
  property.is_link = syntax_.flag(node.find("isLink"));
  property.min_items = syntax_.count(node.find("minItems"));
  syntax_.scalar(node.find("patch"));

  const std::size_t fatal_count = problems_.fatal_count();
  read_range(node, property);
  const bool has_range = problems_.fatal_count() == fatal_count;
  read_facets(node, property);
  if (!has_range) return property;  // the rest depends on the range
  if (property.is_link && property.node_range == nullptr) {
    problems_.report_violation(link_to_literal, node.find("isLink")->position,
                               "only a node can be linked, but the range is literal");
    property.is_link = false;
  }
  if (owner == Owner::NodeMapping) read_nesting(node, property);
  property.sorted = syntax_.flag(node.find("sorted")) && property.allow_multiple;
  return property;
}

void PropertyReader::read_range(const TreeNode& node, PropertyMapping& property) {
  const TreeNode* const range = node.find("range");
  if (range != nullptr && range->kind == EventKind::SequenceStart)
    return read_union_range(node, *range, property);
  if (const TreeNode* const name = syntax_.scalar(range)) read_named_range(*name, property);
  if (node.find("typeDiscriminatorName") == nullptr && node.find("typeDiscriminator") == nullptr) return;
  if (property.node_range == nullptr || property.node_range->is_any_node)
    return names_.read_discriminator(node, nullptr);
  // Whether the named mapping is a union is not known yet.
  NodeMapping& mapping = registry_.add_node_mapping(property.node_range->name, property.position);
  mapping.members = {property.node_range};
  names_.read_discriminator(node, &mapping);
  drafts_[mapping.number] = {.mapping = &mapping, .is_named_range = true};
  if (mapping.discriminator) property.node_range = &mapping;
}

void PropertyReader::read_named_range(const TreeNode& name, PropertyMapping& property) {
  if (const std::optional<LiteralRange> literal = find_literal_range(name.text)) {
    property.literal_range = *literal;
    if (name.text == "guid" && !property.unique) {
      problems_.warn(guid_not_unique, name.position,
                     R"(a guid identifies its node only with "unique: true")");
    }
  } else if (name.text == "anyNode") {
    property.node_range = &registry_.any_node();
  } else {
    SpellingGuess guess(name.text);
    consider_literal_ranges(guess);
    guess.consider("anyNode");
    property.node_range = unit_.find_node_mapping(name, problems_, guess);
  }
}

void PropertyReader::read_union_range(const TreeNode& node, const TreeNode& range,
                                      PropertyMapping& property) {
  const std::size_t fatal_count = problems_.fatal_count();
  NodeMapping& mapping = registry_.add_node_mapping("", range.position);
  names_.read_union(range, mapping);
  std::vector<std::string_view> names;
  for (const NodeMapping* const member : mapping.members) names.emplace_back(member->name);
  mapping.name = listed(names);
  names_.read_discriminator(node, &mapping);
  drafts_[mapping.number] = {.mapping = &mapping, .is_unreadable = problems_.fatal_count() > fatal_count};
  property.node_range =
      mapping.members.size() == 1 && !mapping.discriminator ? mapping.members.front() : &mapping;
}

void PropertyReader::read_facets(const TreeNode& node, PropertyMapping& property) {
  if (const TreeNode* const pattern = syntax_.scalar(node.find("pattern"))) {
    property.pattern = facet_of(*pattern, LiteralRange::String);
  }
  property.minimum = read_bound(node.find("minimum"), syntax_);
  property.maximum = read_bound(node.find("maximum"), syntax_);
  if (const TreeNode* const values = node.find("enum");
      values != nullptr && syntax_.expect(values->kind == EventKind::SequenceStart, *values, "a sequence")) {
    std::vector<Facet> members;
    for (const TreeNode* const value : syntax_.scalars(values))
      members.push_back(facet_of(*value, property.literal_range));
    property.enumeration = std::make_shared<const std::vector<Facet>>(std::move(members));
  }
  if (property.node_range == nullptr) return;
  for (std::optional<Facet>* const facet : {&property.pattern, &property.minimum, &property.maximum}) {
    if (*facet)
      problems_.warn(ignored_facet, (*facet)->position,
                     "this facet has no effect, since the range is not literal");
    facet->reset();
  }
}

void PropertyReader::read_nesting(const TreeNode& node, PropertyMapping& property) {
  const std::size_t fatal_count = problems_.fatal_count();
  std::optional<PropertySelector> key = read_selector(node, "mapKey", "mapTermKey");
  std::optional<PropertySelector> value = read_selector(node, "mapValue", "mapTermValue");
  if (problems_.fatal_count() > fatal_count) return;
  if (!key) {
    if (value)
      problems_.report_violation(map_value_without_key, value->position,
                                 R"("mapValue" needs a "mapKey" beside it)");
    return;
  }
  if (property.node_range == nullptr) {
    return problems_.warn(ignored_facet, key->position,
                          "this facet has no effect, since the range is literal");
  }
  if (const TreeNode* const multiple = node.find("allowMultiple");
      multiple != nullptr && !property.allow_multiple) {
    problems_.report_violation(map_key_single, multiple->position,
                               R"(a property with "mapKey" always allows multiple values)");
  }
  property.allow_multiple = true;
  property.nesting = std::make_shared<const Nesting>(Nesting{std::move(*key), std::move(value)});
}

std::optional<PropertySelector> PropertyReader::read_selector(const TreeNode& node, std::string_view by_name,
                                                              std::string_view by_term) {
  const TreeNode* const name = node.find(by_name);
  const TreeNode* const term = node.find(by_term);
  if (name != nullptr && term != nullptr) {
    problems_.report_violation(exclusive_facets, term->position,
                               fmt::format(R"("{}" and "{}" exclude each other)", by_name, by_term));
  }
  if (name == nullptr && term == nullptr) return std::nullopt;
  PropertySelector selector{.position = (name != nullptr ? name : term)->position};
  if (name == nullptr) {
    selector.term = names_.read_term(term, Unit::TermKind::Property);
    selector.name = term->text;
  } else if (name->kind == EventKind::MappingStart && by_name == "mapKey") {
    for (const TreeEntry& entry : syntax_.entries(name)) {
      const NodeMapping* const member = names_.named_mapping(&entry.key);
      if (member != nullptr && syntax_.scalar(&entry.value) != nullptr)
        selector.names_by_member[member] = entry.value.text;
    }
  } else if (syntax_.scalar(name) != nullptr) {
    selector.name = name->text;
  }
  return selector;
}

}  // namespace yamlx::aml
