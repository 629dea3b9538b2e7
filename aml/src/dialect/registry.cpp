#include "dialect/registry.hpp"

#include <algorithm>

#include "literal_range.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::aml {
namespace {

NodeMapping::List as_set(NodeMapping::List mappings) {
  for (const NodeMapping*& mapping : mappings) mapping = mapping->original;
  std::ranges::sort(mappings);
  mappings.erase(std::unique(mappings.begin(), mappings.end()), mappings.end());
  return mappings;
}

std::vector<std::uint32_t> id_slots_of(const NodeMapping& mapping, const Terms& terms) {
  std::vector<std::uint32_t> slots;
  if (mapping.id_template) {
    for (const std::string& variable : mapping.id_template->variables) {
      if (const auto slot = mapping.slots.find(variable); slot != mapping.slots.end())
        slots.push_back(slot->second);
    }
    return slots;
  }
  for (const auto& [name, slot] : mapping.slots) {
    const PropertyMapping& property = mapping.properties[slot];
    if (property.unique && property.node_range == nullptr && !property.allow_multiple) slots.push_back(slot);
  }
  std::ranges::stable_sort(slots, {},
                           [&](std::uint32_t slot) { return terms.iri(mapping.properties[slot].term); });
  return slots;
}

}  // namespace

void inherit(NodeMapping& mapping, const NodeMapping& parent) {
  for (const PropertyMapping& property : parent.properties) {
    if (mapping.slots.emplace(property.name, mapping.properties.size()).second)
      mapping.properties.push_back(property);
  }
  if (!mapping.id_template) mapping.id_template = parent.id_template;
}

Registry::Registry(const Limits& limits) : limits_(limits), room_(limits.max_schema_size()) {
  intern_datatypes(terms_);
  element_classes_ = {terms_.intern("http://a.ml/vocabularies/meta#DialectDomainElement"),
                      terms_.intern("http://a.ml/vocabularies/document#DomainElement")};
  NodeMapping& any_node = add_node_mapping("anyNode", {});
  any_node.is_any_node = true;
  complete(any_node);
}

Registry::Registry(const Limits& limits, const Registry& earlier)
    : limits_(limits),
      earlier_(&earlier),
      room_(std::min(earlier.room_, limits.max_schema_size())),
      terms_(earlier.terms_),
      element_classes_(earlier.element_classes_),
      node_mappings_(earlier.node_mappings_),
      properties_(earlier.properties_),
      extensions_(earlier.extensions_),
      combinations_(earlier.combinations_) {}

NodeMapping& Registry::add_node_mapping(const std::string& name, const Position& position) {
  charge(sizeof(NodeMapping) + name.size(), position);
  NodeMapping& mapping = own_node_mappings_.emplace_back();
  mapping.number = static_cast<std::uint32_t>(node_mappings_.size());
  node_mappings_.push_back(&mapping);
  mapping.name = name;
  mapping.position = position;
  return mapping;
}

void Registry::complete(NodeMapping& mapping) {
  mapping.needs_choice = mapping.is_any_node || mapping.is_union() || mapping.combines();
  for (PropertyMapping& property : mapping.properties) {
    property.identifies = false;
    number(property);
  }
  mapping.id_slots = id_slots_of(mapping, terms_);
  for (const std::uint32_t slot : mapping.id_slots) mapping.properties[slot].identifies = true;
  for (PropertyMapping& property : mapping.properties) {
    property.is_plain_literal = property.node_range == nullptr &&
                                property.literal_range != LiteralRange::Link && !property.allow_multiple &&
                                !property.identifies && !property.min_items;
  }
  NodeMapping::List readings{&mapping};
  for (const NodeMapping* const part : mapping.parts()) {
    readings.insert(readings.end(), part->readings.begin(), part->readings.end());
  }
  mapping.readings = as_set(std::move(readings));
  charge(mapping.readings.size() * sizeof(void*), mapping.position);
}

std::array<const Extension*, 2> Registry::add_extension(const std::string& name, const Extension& extension) {
  std::string segment;
  append_iri_segment(segment, name);
  const auto add_as = [&](const std::string& key) -> const Extension* {
    PropertyMapping& property = own_extensions_.emplace_back(extension).property;
    property.name = key;
    property.mandatory = false;  // no node has to be extended
    property.iri_segment.assign(segment).append("/(").append(segment).append(")");
    number(property);
    return &own_extensions_.back();
  };
  return {add_as("(" + name + ")"), add_as("x-" + name)};
}

void Registry::hide_own() {
  if (extensions_.size() != earlier_->extensions_.size()) extensions_ = earlier_->extensions_;
  // Those of a dialect have no origin, and so come first.
  for (auto entry = combinations_.begin(); entry != combinations_.end() && entry->first.first == nullptr;)
    entry = earlier_->combinations_.contains(entry->first) ? std::next(entry) : combinations_.erase(entry);
}

const PropertyMapping* Registry::find_extension(std::string_view key, const NodeMapping& mapping) const {
  for (auto [entry, end] = extensions_.equal_range(key); entry != end; ++entry) {
    if (applies(*entry->second, mapping)) return &entry->second->property;
  }
  return nullptr;
}

std::vector<const PropertyMapping*> Registry::extensions_of(const NodeMapping& mapping) const {
  std::vector<const PropertyMapping*> found;
  for (const auto& [key, extension] : extensions_) {
    if (key.starts_with('(') && find_extension(key, mapping) == &extension->property)
      found.push_back(&extension->property);
  }
  return found;
}

bool Registry::applies(const Extension& extension, const NodeMapping& mapping) const {
  return extension.domain.empty() || std::ranges::any_of(extension.domain, [&](Term type) {
           return type == mapping.class_term || type == mapping.iri ||
                  std::ranges::count(element_classes_, type) > 0;
         });
}

void Registry::add_combination(const NodeMapping& mapping) {
  combinations_.emplace(std::pair(nullptr, as_set(mapping.components)), &mapping);
}

const NodeMapping& Registry::combination(const NodeMapping& origin, const NodeMapping::List& components) {
  const NodeMapping::List set = as_set(components);
  for (const NodeMapping* const owner : {static_cast<const NodeMapping*>(nullptr), &origin}) {
    if (const auto found = combinations_.find({owner, set}); found != combinations_.end())
      return *found->second;
  }
  if (set.size() == 1) return *components.front();
  NodeMapping& mapping = add_node_mapping(origin.name, origin.position);
  mapping.iri = origin.iri;
  mapping.original = origin.original;
  mapping.class_term = origin.class_term;
  mapping.id_template = origin.id_template;
  mapping.additional_properties = origin.additional_properties;
  for (const NodeMapping* const component : components) {
    inherit(mapping, *component);
    mapping.additional_properties |= component->additional_properties;
  }
  complete(mapping);
  combinations_.emplace(std::pair(&origin, set), &mapping);
  return mapping;
}

void Registry::number(PropertyMapping& property) {
  const std::size_t pattern_size = property.pattern ? 2 * property.pattern->text.size() : 0;
  charge(sizeof property + 3 * property.name.size() + pattern_size, property.position);
  property.number = static_cast<std::uint32_t>(properties_.size());
  properties_.push_back(&property);
}

// Inheritance and combination multiply what is written, so the size of the files bounds nothing.
void Registry::charge(std::size_t bytes, const Position& position) {
  if (bytes > room_) {
    throw InputError(codes::limit, position,
                     "the dialects are too large; --memory raises this limit, a quarter of it");
  }
  room_ -= bytes;
}

}  // namespace yamlx::aml
