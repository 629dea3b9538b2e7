#pragma once

// The constraint components of SHACL Core, and the syntax rules of their parameters.

#include <array>
#include <cstdint>
#include <string_view>

#include "validators/shacl/codes.hpp"

namespace yamlx::shacl {

inline constexpr std::string_view sh_namespace = "http://www.w3.org/ns/shacl#";
inline constexpr std::string_view rdfs_sub_class_of = "http://www.w3.org/2000/01/rdf-schema#subClassOf";

/// A shape's constraints are tried in this order, which has the cheap ones first.
enum class Component : std::uint8_t {
  NodeKind,
  Datatype,
  MinExclusive,
  MinInclusive,
  MaxExclusive,
  MaxInclusive,
  MinLength,
  MaxLength,
  LanguageIn,
  In,
  Pattern,
  Class,
  Not,
  And,
  Or,
  Xone,
  Node,
  Closed,
  Property,
  MinCount,
  MaxCount,
  HasValue,
  UniqueLang,
  Equals,
  Disjoint,
  LessThan,
  LessThanOrEquals,
  QualifiedMinCount,
  QualifiedMaxCount,
};

/// What a component looks at.
enum class Concern : std::uint8_t {
  Term,    ///< each value node's own term
  Node,    ///< each value node, with its triples
  Count,   ///< how many value nodes there are
  Values,  ///< all of them together
};

/// What a parameter's value must be.
enum class Form : std::uint8_t {
  Any,
  Iri,
  IriOrLiteral,
  Literal,
  Integer,
  Boolean,
  String,
  Text,
  Resource,
  List
};

enum class Values : std::uint8_t { One, Several };
enum class Scope : std::uint8_t { AnyShape, PropertyShape };

struct ComponentFacts {
  std::string_view parameter;  ///< with a capital, it is also the start of the component's name
  Concern concern;
  Code code;
  Form form;
  Values values = Values::One;
  Scope scope = Scope::AnyShape;
};

/// By `Component`.
inline constexpr std::array<ComponentFacts, 29> components{{
    {"nodeKind", Concern::Term, codes::node_constraint, Form::Iri},
    {"datatype", Concern::Term, codes::node_constraint, Form::Iri},
    {"minExclusive", Concern::Term, codes::minimum, Form::Literal},
    {"minInclusive", Concern::Term, codes::minimum, Form::Literal},
    {"maxExclusive", Concern::Term, codes::maximum, Form::Literal},
    {"maxInclusive", Concern::Term, codes::maximum, Form::Literal},
    {"minLength", Concern::Term, codes::length, Form::Integer},
    {"maxLength", Concern::Term, codes::length, Form::Integer},
    {"languageIn", Concern::Term, codes::node_constraint, Form::List},
    {"in", Concern::Term, codes::enumeration, Form::List},
    {"pattern", Concern::Term, codes::pattern, Form::String},
    {"class", Concern::Node, codes::node_constraint, Form::Iri, Values::Several},
    {"not", Concern::Node, codes::nonconformant, Form::Resource, Values::Several},
    {"and", Concern::Node, codes::nonconformant, Form::List, Values::Several},
    {"or", Concern::Node, codes::nonconformant, Form::List, Values::Several},
    {"xone", Concern::Node, codes::nonconformant, Form::List, Values::Several},
    {"node", Concern::Node, codes::nonconformant, Form::Resource, Values::Several},
    {"closed", Concern::Node, codes::closed_shape, Form::Boolean},
    {"property", Concern::Node, codes::nonconformant, Form::Resource, Values::Several},
    {"minCount", Concern::Count, codes::cardinality, Form::Integer, Values::One, Scope::PropertyShape},
    {"maxCount", Concern::Count, codes::cardinality, Form::Integer, Values::One, Scope::PropertyShape},
    {"hasValue", Concern::Values, codes::cardinality, Form::Any, Values::Several},
    {"uniqueLang", Concern::Values, codes::cardinality, Form::Boolean, Values::One, Scope::PropertyShape},
    {"equals", Concern::Values, codes::property_pair, Form::Iri, Values::Several},
    {"disjoint", Concern::Values, codes::property_pair, Form::Iri, Values::Several},
    {"lessThan", Concern::Values, codes::property_pair, Form::Iri, Values::Several, Scope::PropertyShape},
    {"lessThanOrEquals", Concern::Values, codes::property_pair, Form::Iri, Values::Several,
     Scope::PropertyShape},
    {"qualifiedMinCount", Concern::Values, codes::cardinality, Form::Integer},
    {"qualifiedMaxCount", Concern::Values, codes::cardinality, Form::Integer},
}};

constexpr const ComponentFacts& facts_of(Component component) {
  return components.at(static_cast<std::size_t>(component));
}
static_assert(facts_of(Component::QualifiedMaxCount).parameter == "qualifiedMaxCount");

constexpr bool is_qualified(Component component) {
  return component == Component::QualifiedMinCount || component == Component::QualifiedMaxCount;
}

constexpr bool is_property_pair(Component component) {
  return facts_of(component).code == codes::property_pair;
}

}  // namespace yamlx::shacl
