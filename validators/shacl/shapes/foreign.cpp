#include <fmt/core.h>

#include <algorithm>

#include "validators/shacl/shapes/passes.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::shacl {
namespace {

/// What a shape may have in SHACL Core, beside the main parameter of each component.
constexpr std::array<std::string_view, 18> other_core_names{"path",
                                                            "targetNode",
                                                            "targetClass",
                                                            "targetSubjectsOf",
                                                            "targetObjectsOf",
                                                            "severity",
                                                            "message",
                                                            "deactivated",
                                                            "flags",
                                                            "ignoredProperties",
                                                            "qualifiedValueShape",
                                                            "qualifiedValueShapesDisjoint",
                                                            "name",
                                                            "description",
                                                            "order",
                                                            "group",
                                                            "defaultValue",
                                                            "declare"};

struct Extension {
  std::string_view name;
  std::string_view part_of;
};

constexpr std::array<Extension, 19> extensions{{
    {"sparql", "SHACL-SPARQL"},
    {"js", "SHACL's JavaScript extensions"},
    {"target", "SHACL's Advanced Features"},
    {"rule", "SHACL's Advanced Features"},
    {"expression", "SHACL's Advanced Features"},
    {"values", "SHACL's Advanced Features"},
    {"targetWhere", "SHACL 1.2"},
    {"singleLine", "SHACL 1.2"},
    {"memberShape", "SHACL 1.2"},
    {"minListLength", "SHACL 1.2"},
    {"maxListLength", "SHACL 1.2"},
    {"uniqueMembers", "SHACL 1.2"},
    {"someValue", "SHACL 1.2"},
    {"subsetOf", "SHACL 1.2"},
    {"rootClass", "SHACL 1.2"},
    {"uniqueValuesFor", "SHACL 1.2"},
    {"nodeByExpression", "SHACL 1.2"},
    {"reifierShape", "SHACL 1.2"},
    {"reificationRequired", "SHACL 1.2"},
}};

constexpr std::string_view owl_imports = "http://www.w3.org/2002/07/owl#imports";
constexpr std::string_view simple_entailment = "http://www.w3.org/ns/entailment/Simple";

}  // namespace

using Property = ShapesGraph::Property;

ForeignVocabulary::ForeignVocabulary(const ShapesGraph& source, validators::SchemaErrors& errors,
                                     DiagnosticSink& warnings)
    : source_(source), errors_(errors), warnings_(warnings) {
  for (const ShapesGraph::Resource* const subject : source.subjects()) {
    for (const Property& property : subject->properties) check_graph_property(property);
  }
  for (const ShapesGraph::Resource* const component :
       source.instances_of(std::string(sh_namespace) + "ConstraintComponent"))
    add_parameters_of(*component);
}

void ForeignVocabulary::check_graph_property(const Property& property) {
  if (property.name() == "entailment" && property.term().text != simple_entailment) {
    errors_.add({codes::unsupported, property.position,
                 fmt::format("the entailment {} is not supported; add what it infers to the data",
                             source_.writer().brief(property.term()))});
  }
  // An ontology that is described here has been named as one of the schemas.
  if (property.predicate == owl_imports && property.value->properties.empty() &&
      warned_of_.insert(property.term().text).second) {
    warnings_.report(warning(
        codes::not_checked, property.position,
        fmt::format("owl:imports is not followed; if {} has shapes, name a copy with a further --schema",
                    source_.writer().brief(property.term()))));
  }
}

// A component applies only to the shapes that have its mandatory parameters.
void ForeignVocabulary::add_parameters_of(const ShapesGraph::Resource& component) {
  if (component.term.text.starts_with(sh_namespace)) return;
  for (const Property* const parameter : source_.all(component, "parameter", Form::Any)) {
    if (source_.is_true(*parameter->value, "optional")) continue;
    for (const Property* const path : source_.all(*parameter->value, "path", Form::Any)) {
      if (!path->term().text.starts_with(sh_namespace)) custom_parameters_.insert(path->term().text);
    }
  }
}

void ForeignVocabulary::check_shape(const ShapesGraph::Resource& shape) {
  for (const Property& property : shape.properties) {
    const std::string_view name = property.name();
    if (custom_parameters_.contains(property.predicate))
      refuse(property, "a constraint component of this shapes graph's own");
    if (name.empty() || std::ranges::count(other_core_names, name) > 0 ||
        std::ranges::count(components, name, &ComponentFacts::parameter) > 0) {
      continue;
    }
    const auto* const extension = std::ranges::find(extensions, name, &Extension::name);
    extension != extensions.end() ? refuse(property, extension->part_of) : warn_of_unknown(property);
  }
}

void ForeignVocabulary::refuse(const Property& property, std::string_view what) {
  errors_.add({codes::unsupported, property.position,
               fmt::format("{} is part of {}, and only SHACL Core can be evaluated; \"sh:deactivated true\" "
                           "leaves a shape out",
                           source_.writer().iri(property.predicate), what)});
}

void ForeignVocabulary::warn_of_unknown(const Property& property) {
  if (!warned_of_.insert(property.predicate).second) return;
  SpellingGuess guess(property.name());
  for (const ComponentFacts& component : components) guess.consider(component.parameter);
  for (const std::string_view name : other_core_names) guess.consider(name);
  warnings_.report(warning(codes::not_checked, property.position,
                           fmt::format("SHACL has no {} for a shape, so it checks nothing{}",
                                       source_.writer().iri(property.predicate), guess.hint())));
}

}  // namespace yamlx::shacl
