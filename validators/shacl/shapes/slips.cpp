// What SHACL accepts, but no author means: each of these checks less than it seems to.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "validators/shacl/shapes/passes.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::shacl {
namespace {

/// A parameter that does nothing unless the shape has one of some others.
struct Dependency {
  std::string_view parameter;
  std::array<std::string_view, 3> needed;
};

constexpr std::array<Dependency, 5> dependencies{{
    {"flags", {"pattern"}},
    {"ignoredProperties", {"closed"}},
    {"qualifiedMinCount", {"qualifiedValueShape"}},
    {"qualifiedMaxCount", {"qualifiedValueShape"}},
    {"qualifiedValueShape", {"qualifiedMinCount", "qualifiedMaxCount", "qualifiedValueShapesDisjoint"}},
}};

constexpr std::array<std::string_view, 3> severities{"Violation", "Warning", "Info"};
constexpr std::array<std::string_view, 2> kinds_of_shape{"NodeShape", "PropertyShape"};

bool has_any(const ShapesGraph::Resource& node, std::span<const std::string_view> names) {
  return std::ranges::any_of(node.properties, [&](const ShapesGraph::Property& property) {
    return !property.name().empty() && std::ranges::count(names, property.name()) > 0;
  });
}

/// For an IRI in SHACL's namespace that is none of `names`: "did you mean", which may be empty.
std::optional<std::string> hint_for_other(const RdfNode& term, std::span<const std::string_view> names) {
  if (term.kind != NodeKind::Iri || !term.text.starts_with(sh_namespace)) return std::nullopt;
  const std::string_view name = term.text.substr(sh_namespace.size());
  if (std::ranges::count(names, name) > 0) return std::nullopt;
  SpellingGuess guess(name);
  for (const std::string_view known : names) guess.consider(known);
  return guess.hint();
}

/// Empty if there is none.
std::string slip_in(const ShapesGraph& source, const ShapesGraph::Resource& node,
                    const ShapesGraph::Property& property) {
  const RdfNode value = property.term();
  if (property.predicate == rdf_type) {
    const std::string hint = hint_for_other(value, kinds_of_shape).value_or("");
    return hint.empty() ? "" : "SHACL has no class " + source.writer().brief(value) + hint;
  }
  if (property.name() == "severity") {
    const std::optional<std::string> hint = hint_for_other(value, severities);
    return !hint ? ""
                 : fmt::format("SHACL has no severity {}, and only sh:Violation gives errors{}",
                               source.writer().brief(value), *hint);
  }
  if ((property.name() == "closed" || property.name() == "uniqueLang") && value.text == "1")
    return fmt::format("sh:{} checks nothing unless it is written as true", property.name());
  const auto* const dependency = std::ranges::find(dependencies, property.name(), &Dependency::parameter);
  if (dependency == dependencies.end() || has_any(node, dependency->needed)) return "";
  return fmt::format("sh:{} checks nothing without sh:{}{}{}", property.name(), dependency->needed[0],
                     dependency->needed[1].empty() ? "" : " or sh:", dependency->needed[1]);
}

}  // namespace

void warn_of_slips(const ShapesGraph& source, DiagnosticSink& warnings) {
  for (const ShapesGraph::Resource* const node : source.subjects()) {
    for (const ShapesGraph::Property& property : node->properties) {
      if (std::string slip = slip_in(source, *node, property); !slip.empty())
        warnings.report(warning(codes::not_checked, property.position, std::move(slip)));
    }
  }
}

void list_subclasses_of_targets(Shapes& shapes) {
  std::multimap<const ShapesGraph::Resource*, std::pair<const ShapesGraph::Resource*, Position>> below;
  std::vector<std::pair<const ShapesGraph::Resource*, Term>> queue;
  for (const ShapesGraph::Resource* const subject : shapes.source.subjects()) {
    for (const ShapesGraph::Property& property : subject->properties) {
      if (property.predicate != rdfs_sub_class_of) continue;
      below.emplace(property.value, std::pair(subject, property.position));
      const Term term = shapes.terms.find(property.term().text);
      if (term != Term::Unlisted && !shapes.about(term).of_instances.empty())
        queue.emplace_back(property.value, term);
    }
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto [superclass, target] = queue[next];
    while (const auto link = below.extract(superclass)) {
      const auto& [subclass, position] = link.mapped();
      if (subclass->term.kind == NodeKind::Iri)
        shapes.subclasses.push_back({subclass->term.node(), target, position});
      queue.emplace_back(subclass, target);
    }
  }
}

}  // namespace yamlx::shacl
