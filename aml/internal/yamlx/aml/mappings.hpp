#pragma once

// The parts of an AML dialect, compiled. Names follow the AML Dialects 1.0 specification.

#include <cassert>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/detail/copy_text.hpp"
#include "yamlx/stream/position.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::aml {

enum class LiteralRange : std::uint8_t {
  String,
  Boolean,
  Integer,
  Double,
  Long,
  Float,
  Decimal,
  Number,
  Date,
  DateTime,
  Time,
  Duration,
  Uri,
  Any,
  Link,  ///< the text is taken as an IRI
};

/// The datatype of a literal in that range, among the terms of `Dialects`.
constexpr Term datatype_of(LiteralRange range) {
  return static_cast<Term>(static_cast<std::uint32_t>(Term::XsdString) + static_cast<std::uint32_t>(range));
}

constexpr LiteralRange range_of(Term datatype) {
  return static_cast<LiteralRange>(static_cast<std::uint32_t>(datatype) -
                                   static_cast<std::uint32_t>(Term::XsdString));
}

/// A scalar of the dialect that values are checked against.
struct Facet {
  std::string text;   ///< as written
  std::string value;  ///< its lexical form as a literal
  LiteralRange datatype = LiteralRange::String;
  Position position;
};

struct NodeMapping;
struct PropertyMapping;

/// How `mapKey` or `mapValue` names a property of the range.
struct PropertySelector {
  std::string name{};
  std::optional<Term> term{};  ///< instead of the name, for `mapTermKey` and `mapTermValue`
  std::map<const NodeMapping*, std::string> names_by_member{};
  Position position{};

  /// Null if the mapping has no such property.
  [[nodiscard]] const PropertyMapping* find_in(const NodeMapping& mapping) const;
};

struct Nesting {
  PropertySelector key;
  std::optional<PropertySelector> value;
};

struct PropertyMapping {
  // What is read for each value comes first.
  std::string name;
  const NodeMapping* node_range = nullptr;  ///< else the range is literal
  std::uint32_t number = 0;                 ///< among all property mappings of the run
  Term term{};
  LiteralRange literal_range = LiteralRange::Any;
  bool mandatory = false;
  bool allow_multiple = false;
  bool sorted = false;
  bool unique = false;
  bool is_link = false;
  bool identifies = false;        ///< its value is part of its node's ID
  bool is_plain_literal = false;  ///< one scalar gives one literal, and that is all
  std::optional<std::uint64_t> min_items;
  std::shared_ptr<const Nesting> nesting;

  std::string iri_segment;  ///< what it adds to the automatic ID of a nested node
  Position position;
  bool has_default_term = false;
  std::optional<Facet> pattern;
  std::optional<Facet> minimum;
  std::optional<Facet> maximum;
  std::shared_ptr<const std::vector<Facet>> enumeration;
};

struct IdTemplate {
  std::vector<std::string> texts;  ///< around the variables, so there is one more of them
  std::vector<std::string> variables;
  bool is_absolute = false;
  Position position;
};

struct Discriminator {
  std::string name;
  std::map<std::string, const NodeMapping*, std::less<>> members;  ///< by value
  Position position;
};

struct Conditional {
  const NodeMapping* condition = nullptr;
  const NodeMapping* then = nullptr;       ///< may be null
  const NodeMapping* otherwise = nullptr;  ///< may be null
};

/// Also a union range, which has no name of its own, and `anyNode`.
struct NodeMapping {
  using List = std::vector<const NodeMapping*>;

  std::vector<PropertyMapping> properties;  ///< with those that it inherits; their numbers are consecutive
  std::map<std::string, std::uint32_t, std::less<>> slots;  ///< from a property's name to its index
  std::uint32_t number = 0;                                 ///< among all node mappings of the run
  Term iri = Term::Unlisted;                                ///< which it stays for one without a name
  std::optional<Term> class_term;
  bool needs_choice = false;  ///< a node must be looked at to know the mapping that reads it
  bool additional_properties = false;
  std::optional<IdTemplate> id_template;
  std::vector<std::uint32_t> id_slots;  ///< of the template's variables, or else of the `unique` properties

  bool is_any_node = false;
  List members;  ///< of a union
  std::optional<Discriminator> discriminator;
  List one_of;
  List all_of;
  std::optional<Conditional> conditional;
  List components;

  std::string name;
  Position position;
  const NodeMapping* original = this;  ///< another one if this is an alias
  List readings;  ///< the originals of itself and of all that its members and branches lead to; sorted

  [[nodiscard]] bool is_union() const { return !members.empty(); }
  [[nodiscard]] bool combines() const { return !one_of.empty() || !all_of.empty() || conditional; }

  /// Null if it has no such property.
  [[nodiscard]] const PropertyMapping* find(std::string_view key) const;

  /// `likely_slot` is tried first, since keys mostly come in the dialect's order.
  [[nodiscard, gnu::always_inline]] const PropertyMapping* find(std::string_view key,
                                                                std::uint32_t likely_slot) const {
    const PropertyMapping* const likely = properties.data() + likely_slot;
    return likely < properties.data() + properties.size() && same_text(likely->name, key) ? likely
                                                                                          : find(key);
  }

  [[nodiscard]] std::uint32_t slot_of(const PropertyMapping& property) const {
    assert(property.number - properties.front().number < properties.size());
    return property.number - properties.front().number;
  }

  /// The members and branches that it names.
  [[nodiscard]] List parts() const;

  /// The members of a union, and any other mapping that its discriminator leads to.
  [[nodiscard]] List alternatives() const;

  /// For a union, the members of it and of the unions in it. Else the mapping itself.
  [[nodiscard]] List leaves() const;
};

/// A semantic extension under one of its spellings, "(name)" or "x-name".
struct Extension {
  PropertyMapping property;
  std::vector<Term> domain;  ///< if empty, it extends every node
};

/// What one kind of document holds.
struct DocumentMapping {
  const NodeMapping* encodes = nullptr;
  std::map<std::string, const NodeMapping*, std::less<>> declares;
};

struct Dialect {
  std::string name;
  std::string version;
  std::string iri;
  DocumentMapping root;
  std::optional<DocumentMapping> library;
  std::map<std::string, DocumentMapping> fragments;  ///< by the name in their header
  bool self_encoded = false;
  bool key_property = false;
  std::vector<std::string> declarations_path;

  /// As in an instance's header: "Catalog 1.0".
  [[nodiscard]] std::string title() const { return name + " " + version; }
  [[nodiscard]] bool has_root_documents() const { return root.encodes != nullptr || !root.declares.empty(); }
};

/// What a property's values must be, for a message: "an integer", "a mapping".
std::string_view describe_range(const PropertyMapping& property);

/// For a key that is no property of the mapping: `; did you mean "name"?`, or nothing.
std::string likely_property(std::string_view key, const NodeMapping& mapping);

}  // namespace yamlx::aml
