#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "validators/shacl/shapes/passes.hpp"
#include "validators/values/xpath_pattern.hpp"

namespace yamlx::shacl {
namespace {

/// No graph has so many triples that a count beyond the range would differ from its end.
std::int64_t clamped(std::string_view integer) {
  if (integer.starts_with('+')) integer.remove_prefix(1);
  std::int64_t value = integer.starts_with('-') ? -1 : std::numeric_limits<std::int64_t>::max();
  std::from_chars(integer.begin(), integer.end(), value);
  return value;
}

class ConstraintReader {
 public:
  using Resource = ShapesGraph::Resource;
  using Property = ShapesGraph::Property;

  ConstraintReader(Shapes& shapes, const Resource& node, FindShape find_shape)
      : shapes_(shapes), source_(shapes.source), node_(node), find_shape_(find_shape) {}

  /// Nothing for one that asks nothing, such as `sh:closed false`.
  std::optional<Constraint> read(Component component, const Property& property) {
    const ComponentFacts& facts = facts_of(component);
    if (facts.scope == Scope::PropertyShape) require_path(property);
    Constraint constraint{component, property.position, property.term()};
    if (facts.form == Form::Boolean && constraint.parameter.text != "true") return std::nullopt;
    if (facts.form == Form::Integer) constraint.count = clamped(constraint.parameter.text);
    if (facts.form == Form::Iri) constraint.term = shapes_.intern(constraint.parameter.text);
    if (facts.form == Form::Literal)
      constraint.bound = {constraint.parameter, values::Datatype(constraint.parameter.datatype)};
    if (facts.form == Form::Resource) constraint.shapes = {shape_of(component, property)};
    if (facts.form == Form::List) read_list(property, constraint);
    if (component == Component::NodeKind) constraint.node_kinds = node_kinds_of(property);
    if (component == Component::Pattern) constraint.pattern = pattern_of(property);
    if (component == Component::Closed) constraint.allowed = allowed_predicates();
    if (!is_qualified(component)) return constraint;
    const Property* const qualified = source_.one(node_, "qualifiedValueShape", Form::Resource);
    if (qualified == nullptr) return std::nullopt;
    require_path(*qualified);
    constraint.shapes = {find_shape_(*qualified->value)};
    return constraint;
  }

 private:
  static bool has_path(const Resource& shape) {
    return std::ranges::count(shape.properties, "path", &Property::name) > 0;
  }

  void require_path(const Property& property) const {
    if (has_path(node_)) return;
    throw InputError(codes::bad_shape, property.position,
                     fmt::format("{} is for a property shape, and this shape has no sh:path",
                                 source_.writer().iri(property.predicate)));
  }

  [[nodiscard]] const Shape* shape_of(Component component, const Property& property) const {
    if (component == Component::Property && !has_path(*property.value))
      source_.refuse(property, "a shape with an sh:path");
    if (component == Component::Node && has_path(*property.value))
      source_.refuse(property, "a shape without an sh:path");
    return find_shape_(*property.value);
  }

  void read_list(const Property& list, Constraint& constraint) const {
    if (constraint.concern() == Concern::Node) {
      for (const Property* const member : source_.members(list, Form::Resource))
        constraint.shapes.push_back(find_shape_(*member->value));
      return;
    }
    std::vector<std::string_view> texts;
    for (const Property* const member :
         source_.members(list, constraint.component == Component::In ? Form::Any : Form::String))
      texts.push_back(constraint.members.emplace_back(member->term()).text);
    constraint.texts_of_members = values::Enumeration(texts);
  }

  [[nodiscard]] std::array<bool, 3> node_kinds_of(const Property& property) const {
    for (const std::string_view name :
         {"IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral"}) {
      if (property.term().text == std::string(sh_namespace).append(name))
        return {name.find("IRI") != std::string_view::npos, name.starts_with("BlankNode"),
                name.ends_with("Literal")};
    }
    source_.refuse(
        property,
        "sh:IRI, sh:BlankNode, sh:Literal, sh:BlankNodeOrIRI, sh:BlankNodeOrLiteral or sh:IRIOrLiteral");
  }

  [[nodiscard]] Pattern pattern_of(const Property& property) const {
    const Property* const flags = source_.one(node_, "flags", Form::String);
    return values::xpath_pattern(property.term().text, flags != nullptr ? flags->term().text : "",
                                 property.position);
  }

  std::vector<Term> allowed_predicates() {
    std::vector<Term> allowed;
    if (const Property* const ignored = source_.one(node_, "ignoredProperties", Form::List)) {
      for (const Property* const member : source_.members(*ignored, Form::Iri))
        allowed.push_back(shapes_.intern(member->term().text));
    }
    for (const Property* const property : source_.all(node_, "property", Form::Resource)) {
      for (const Property* const path : source_.all(*property->value, "path", Form::Any)) {
        if (path->term().kind == NodeKind::Iri) allowed.push_back(shapes_.intern(path->term().text));
      }
    }
    std::ranges::sort(allowed);
    return allowed;
  }

  Shapes& shapes_;
  const ShapesGraph& source_;
  const Resource& node_;
  FindShape find_shape_;
};

}  // namespace

void read_constraints(Shapes& shapes, const ShapesGraph::Resource& node, Component component, Shape& shape,
                      FindShape find_shape) {
  const ComponentFacts& facts = facts_of(component);
  if (facts.values == Values::One && shapes.source.one(node, facts.parameter, facts.form) == nullptr) return;
  for (const ShapesGraph::Property* const property : shapes.source.all(node, facts.parameter, facts.form)) {
    if (std::optional<Constraint> constraint =
            ConstraintReader(shapes, node, find_shape).read(component, *property))
      shape.constraints.push_back(std::move(*constraint));
  }
}

}  // namespace yamlx::shacl
