#include "dialect_reader.hpp"

#include <fmt/core.h>

#include <map>

#include "dialect_syntax.hpp"
#include "literal_range.hpp"

namespace yamlx::aml {
namespace {

constexpr std::string_view default_namespace = "http://a.ml/vocabularies/data#";

class DialectReader {
 public:
  DialectReader(const std::string& iri, Terms& terms, std::vector<NodeMapping>& node_mappings)
      : iri_(iri), terms_(terms), node_mappings_(node_mappings) {}

  Dialect read(const TreeNode& root) {
    check_keys(root, {"dialect", "version", "usage", "external", "nodeMappings", "documents", "$type"},
               {"uses", "extensions", "annotationMappings", "$id"});
    const std::string& name = text_of(required(root, "dialect"));
    const std::string& version = text_of(required(root, "version"));
    for (const Entry& external : entries_of(root.find("external"))) read_namespace(external);

    // A range may name a node mapping further down.
    const std::vector<Entry> mappings = entries_of(root.find("nodeMappings"));
    for (const Entry& mapping : mappings) declare(mapping.key);
    for (const Entry& mapping : mappings) {
      read_node_mapping(mapping.value, node_mappings_[indexes_.at(mapping.key.text)]);
    }
    return {name, version, read_documents(required(root, "documents"))};
  }

 private:
  void read_namespace(const Entry& external) {
    if (!is_absolute_iri(text_of(external.value))) {
      refuse_dialect(external.value.position,
                     "expected an absolute IRI, found " + in_quotes(external.value.text));
    }
    namespaces_[external.key.text] = external.value.text;
  }

  void declare(const TreeNode& name) {
    if (find_literal_range(name.text)) {
      refuse_dialect(name.position,
                     "a node mapping cannot be named like the literal range " + in_quotes(name.text));
    }
    indexes_[name.text] = static_cast<std::uint32_t>(node_mappings_.size());
    NodeMapping& mapping = node_mappings_.emplace_back();
    mapping.name = name.text;
    mapping.iri = intern_segment(iri_ + "#/declarations/", name.text);
  }

  void read_node_mapping(const TreeNode& node, NodeMapping& mapping) {
    if (node.type == ScalarType::String && node.tag.empty()) {
      refuse_unsupported(node.position, "aliases of node mappings");
    }
    check_keys(
        node, {"classTerm", "mapping"},
        {"union", "extends", "idTemplate", "typeDiscriminator", "typeDiscriminatorName",
         "additionalProperties", "conditional", "oneOf", "allOf", "components", "patch", "$ref", "$include"});
    if (const TreeNode* const class_term = node.find("classTerm")) {
      mapping.class_term = read_term(*class_term);
    }
    for (const Entry& property : entries_of(node.find("mapping"))) {
      mapping.slots[property.key.text] = static_cast<std::uint32_t>(mapping.properties.size());
      mapping.properties.push_back(read_property_mapping(property.key.text, property.value));
    }
  }

  PropertyMapping read_property_mapping(const std::string& name, const TreeNode& node) {
    check_keys(node,
               {"propertyTerm", "range", "mandatory", "pattern", "minimum", "maximum", "enum",
                "allowMultiple", "default", "patch"},
               {"sorted", "mapKey", "mapValue", "mapTermKey", "mapTermValue", "typeDiscriminator",
                "typeDiscriminatorName", "unique", "isLink", "minItems"});
    PropertyMapping property;
    property.name = name;
    const TreeNode* const term = node.find("propertyTerm");
    property.term = term != nullptr ? read_term(*term) : intern_segment(std::string(default_namespace), name);
    if (const TreeNode* const range = node.find("range")) read_range(*range, property);
    property.mandatory = flag_of(node, "mandatory");
    property.allow_multiple = flag_of(node, "allowMultiple");
    if (const TreeNode* const pattern = node.find("pattern")) property.pattern = facet_of(*pattern);
    if (const TreeNode* const minimum = node.find("minimum")) property.minimum = number_of(*minimum);
    if (const TreeNode* const maximum = node.find("maximum")) property.maximum = number_of(*maximum);
    if (const TreeNode* const values = node.find("enum")) {
      std::vector<Facet>& members = property.enumeration.emplace();
      for (const TreeNode& value : items_of(*values)) members.push_back(facet_of(value));
    }
    if (property.node_range &&
        (property.pattern || property.minimum || property.maximum || property.enumeration)) {
      refuse_dialect(node.position,
                     "pattern, minimum, maximum and enum apply to literal ranges, not to a node mapping");
    }
    return property;
  }

  void read_range(const TreeNode& range, PropertyMapping& property) const {
    if (range.kind == EventKind::SequenceStart) refuse_unsupported(range.position, "union ranges");
    const std::string& name = text_of(range);
    if (name == "anyNode" || name == "link") refuse_unsupported(range.position, "range " + in_quotes(name));
    if (const std::optional<LiteralRange> literal = find_literal_range(name)) {
      property.literal_range = *literal;
      return;
    }
    SpellingGuess guess(name);
    consider_literal_ranges(guess);
    property.node_range = find_node_mapping(range, "literal range or node mapping", guess);
  }

  std::uint32_t read_documents(const TreeNode& documents) const {
    check_keys(documents, {"root"}, {"library", "module", "fragments", "options"});
    const TreeNode& root = required(documents, "root");
    check_keys(root, {"encodes"}, {"declares"});
    const TreeNode& encodes = required(root, "encodes");
    return find_node_mapping(encodes, "node mapping", SpellingGuess(encodes.text));
  }

  std::uint32_t find_node_mapping(const TreeNode& name, std::string_view what, SpellingGuess guess) const {
    if (const auto found = indexes_.find(text_of(name)); found != indexes_.end()) return found->second;
    for (const auto& known : indexes_) guess.consider(known.first);
    refuse_dialect(name.position,
                   fmt::format("no {} is named {}{}", what, in_quotes(name.text), guess.hint()));
  }

  /// "alias.name", where the alias is a key of `external`.
  Term read_term(const TreeNode& term) {
    const std::string& text = text_of(term);
    const std::size_t dot = text.find('.');
    const auto space = namespaces_.find(text.substr(0, dot));
    if (dot == std::string::npos || space == namespaces_.end()) {
      SpellingGuess guess(text.substr(0, dot));
      for (const auto& known : namespaces_) guess.consider(known.first);
      refuse_dialect(term.position,
                     R"(expected a term like "alias.name" with an alias from "external", found )" +
                         in_quotes(text) + guess.hint());
    }
    const std::string iri = space->second + text.substr(dot + 1);
    if (!is_absolute_iri(iri)) refuse_dialect(term.position, in_quotes(iri) + " is not a valid IRI");
    return terms_.intern(iri);
  }

  Term intern_segment(std::string iri, std::string_view segment) {
    append_iri_segment(iri, segment);
    return terms_.intern(iri);
  }

  const std::string& iri_;
  Terms& terms_;
  std::vector<NodeMapping>& node_mappings_;
  std::map<std::string, std::string> namespaces_;
  std::map<std::string, std::uint32_t> indexes_;
};

}  // namespace

Dialect read_dialect(const Tree& document, const std::string& iri, Terms& terms,
                     std::vector<NodeMapping>& node_mappings) {
  const TreeNode* const type = document.root.find("$type");  // JSON has no header
  const std::string header = type != nullptr ? "#%" + type->text : document.header;
  if (without_spaces(header) != "#%Dialect1.0") {
    refuse_dialect({1, 1, document.root.position.origin}, "expected the header \"#%Dialect 1.0\", found " +
                                                              (header.empty() ? "none" : in_quotes(header)));
  }
  return DialectReader(iri, terms, node_mappings).read(document.root);
}

std::string without_spaces(std::string_view text) {
  std::string result(text);
  std::erase_if(result, [](char byte) { return byte == ' ' || byte == '\t'; });
  return result;
}

}  // namespace yamlx::aml
