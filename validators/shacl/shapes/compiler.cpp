// Reads the shapes that are declared or have targets, and then those that they use. Shapes wait in a queue,
// so that any may name any other.

#include <algorithm>
#include <map>

#include "validators/shacl/shapes/passes.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::shacl {
namespace {

constexpr std::string_view sh_violation = "http://www.w3.org/ns/shacl#Violation";
constexpr std::string_view rdfs_class = "http://www.w3.org/2000/01/rdf-schema#Class";
constexpr std::string_view owl_class = "http://www.w3.org/2002/07/owl#Class";

class Compiler {
 public:
  using Resource = ShapesGraph::Resource;
  using Property = ShapesGraph::Property;

  Compiler(Shapes& shapes, const Limits& limits, DiagnosticSink& problems)
      : shapes_(shapes),
        source_(shapes.source),
        limits_(limits),
        problems_(problems),
        errors_(problems),
        foreign_(source_, errors_, problems),
        node_shapes_(source_.instances_of(std::string(sh_namespace) + "NodeShape")),
        property_shapes_(source_.instances_of(std::string(sh_namespace) + "PropertyShape")),
        classes_(source_.instances_of(rdfs_class)),
        room_(limits.max_schema_size()) {}

  void compile() {
    for (const std::string_view iri : {rdf_first, rdf_rest, xsd_decimal}) shapes_.intern(iri);
    for (const Resource* const subject : source_.subjects()) {
      if (is_declared(*subject) || names_targets(*subject)) shape_of(*subject);
    }
    for (std::size_t number = 0; number < nodes_.size(); ++number) read(*nodes_[number], shapes_.all[number]);
    errors_.refuse_if_any();
    warn_of_slips(source_, problems_);
    warn_of_classes_without_target();
    list_subclasses_of_targets(shapes_);
    for (Shape& shape : shapes_.all) add_siblings(shape);
    name_owners();
    plan_evaluation(shapes_, limits_);
  }

 private:
  [[nodiscard]] bool is_declared(const Resource& node) const {
    return node_shapes_.contains(&node) || property_shapes_.contains(&node);
  }

  static bool names_targets(const Resource& node) {
    return std::ranges::any_of(
        node.properties, [](const Property& property) { return property.name().starts_with("target"); });
  }

  void warn_of_classes_without_target() const {
    const std::set<const Resource*> owl_classes = source_.instances_of(owl_class);
    for (const Resource* const node : source_.subjects()) {
      const bool is_idle_class = classes_.contains(node) ? !is_declared(*node) : owl_classes.contains(node);
      if (!is_idle_class || names_targets(*node) || used_.contains(node) ||
          std::ranges::count(node->properties, "property", &Property::name) == 0)
        continue;
      problems_.report(warning(codes::not_checked, node->position,
                               "no instance of " + source_.writer().brief(node->term.node()) +
                                   " is checked against it; that takes the types rdfs:Class and "
                                   "sh:NodeShape, or an sh:targetClass"));
    }
  }

  const Shape* shape_of(const Resource& node) {
    const auto [entry, is_new] = by_node_.try_emplace(&node);
    if (!is_new) return entry->second;
    nodes_.push_back(&node);
    return entry->second = &shapes_.all.emplace_back(
               Shape{static_cast<std::uint32_t>(shapes_.all.size()), node.term.node()});
  }

  void read(const Resource& node, Shape& shape) {
    bool is_deactivated = false;
    errors_.attempt([&] { is_deactivated = source_.is_true(node, "deactivated"); });
    // It is a sibling of other qualified shapes even if nothing counts it here.
    for (const Property* const qualified : source_.all(node, "qualifiedValueShape", Form::Any))
      use(*qualified->value);
    if (is_deactivated) return;
    foreign_.check_shape(node);
    errors_.attempt([&] { read_path_of(node, shape); });
    errors_.attempt([&] { read_targets(node, shape); });
    errors_.attempt([&] { read_reporting(node, shape); });
    for (std::size_t component = 0; component < components.size(); ++component) {
      errors_.attempt([&] {
        read_constraints(shapes_, node, static_cast<Component>(component), shape,
                         [this](const Resource& used) { return use(used); });
      });
    }
    errors_.attempt([&] {
      if (source_.is_true(node, "qualifiedValueShapesDisjoint")) disjoint_.insert(&shape);
    });
  }

  // To SHACL, a misspelt name is a shape that every node conforms to.
  const Shape* use(const Resource& node) {
    if (node.properties.empty() && node.term.kind == NodeKind::Iri && !by_node_.contains(&node)) {
      SpellingGuess guess(source_.writer().brief(node.term.node()));
      for (const Resource* const known : nodes_) guess.consider(source_.writer().brief(known->term.node()));
      problems_.report(warning(codes::not_checked, node.position,
                               "nothing describes the shape " + source_.writer().brief(node.term.node()) +
                                   ", so every node conforms to it" + guess.hint()));
    }
    used_.insert(&node);
    return shape_of(node);
  }

  void read_path_of(const Resource& node, Shape& shape) {
    const Property* const path = source_.one(node, "path", Form::Any);
    if (path != nullptr && node_shapes_.contains(&node))
      throw InputError(codes::bad_shape, path->position,
                       "an sh:NodeShape cannot have an sh:path; one under its sh:property can");
    if (path == nullptr && property_shapes_.contains(&node))
      throw InputError(codes::bad_shape, node.position, "an sh:PropertyShape needs an sh:path");
    if (path != nullptr) shape.path = read_path(shapes_, *path, limits_, room_);
  }

  void read_targets(const Resource& node, Shape& shape) {
    const auto add = [&](std::string_view iri, ShapeList TermFacts::*list) {
      (shapes_.about(shapes_.intern(iri)).*list).push_back(&shape);
      shapes_.has_targets = true;
    };
    if (is_declared(node) && classes_.contains(&node)) {
      if (node.term.kind != NodeKind::Iri)
        throw InputError(codes::bad_shape, node.position, "a shape that is a class needs an IRI");
      add(node.term.text, &TermFacts::of_instances);
    }
    for (const Property* const target : source_.all(node, "targetClass", Form::Iri))
      add(target->term().text, &TermFacts::of_instances);
    for (const Property* const target : source_.all(node, "targetSubjectsOf", Form::Iri))
      add(target->term().text, &TermFacts::of_subjects);
    for (const Property* const target : source_.all(node, "targetObjectsOf", Form::Iri)) {
      add(target->term().text, &TermFacts::of_objects);
      shape.is_target_of_objects = true;
    }
    for (const Property* const target : source_.all(node, "targetNode", Form::IriOrLiteral)) {
      if (target->term().kind == NodeKind::Iri)
        shapes_.about(shapes_.intern(target->term().text))
            .node_targets.push_back(shapes_.node_targets.size());
      shapes_.node_targets.push_back({&shape, target->term(), target->position});
      shapes_.has_targets = true;
    }
  }

  void read_reporting(const Resource& node, Shape& shape) const {
    const Property* const severity = source_.one(node, "severity", Form::Iri);
    shape.severity = severity != nullptr ? severity->term().text : sh_violation;
    shape.is_violation = shape.severity == sh_violation;
    for (const Property* const message : source_.all(node, "message", Form::Text))
      shape.messages.push_back(message->term());
  }

  /// Gives each of a shape's disjoint property shapes the qualified shapes of the others.
  void add_siblings(const Shape& parent) {
    std::vector<const Resource*> qualified;
    for (const Constraint& property : parent.constraints) {
      if (property.component != Component::Property) continue;
      for (const Property* const value :
           source_.all(*nodes_[property.shapes.front()->number], "qualifiedValueShape", Form::Any))
        qualified.push_back(value->value);
    }
    for (const Constraint& property : parent.constraints) {
      if (property.component != Component::Property || !disjoint_.contains(property.shapes.front())) continue;
      for (Constraint& own : shapes_.all[property.shapes.front()->number].constraints) {
        for (const Resource* const sibling : qualified) {
          if (is_qualified(own.component) && by_node_.at(sibling) != own.shapes.front())
            own.siblings.push_back(by_node_.at(sibling));
        }
      }
    }
  }

  // A blank shape is read after the first one that uses it.
  void name_owners() {
    for (Shape& shape : shapes_.all) {
      if (shape.owner == nullptr || shape.id.kind == NodeKind::Iri) shape.owner = &shape;
      for (const Constraint& constraint : shape.constraints) {
        for (const Shape* const used : constraint.shapes) {
          const Shape*& owner = shapes_.all[used->number].owner;
          if (owner == nullptr) owner = shape.owner;
        }
      }
    }
  }

  Shapes& shapes_;
  const ShapesGraph& source_;
  const Limits& limits_;
  DiagnosticSink& problems_;
  validators::SchemaErrors errors_;
  ForeignVocabulary foreign_;
  std::set<const Resource*> node_shapes_;
  std::set<const Resource*> property_shapes_;
  std::set<const Resource*> classes_;
  std::uint64_t room_;
  std::vector<const Resource*> nodes_;  ///< by the numbers of their shapes
  std::map<const Resource*, const Shape*> by_node_;
  std::set<const Resource*> used_;  ///< by other shapes
  std::set<const Shape*> disjoint_;
};

}  // namespace

std::unique_ptr<const Shapes> compile_shapes(ShapesGraph source, const Limits& limits,
                                             DiagnosticSink& problems) {
  auto shapes = std::make_unique<Shapes>(Shapes{std::move(source)});
  Compiler(*shapes, limits, problems).compile();
  return shapes;
}

}  // namespace yamlx::shacl
