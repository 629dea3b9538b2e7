#include "validators/shacl/shapes/shapes_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "validators/values/datatype.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/schema_source.hpp"

namespace yamlx::shacl {
namespace {

using Resource = ShapesGraph::Resource;
using Property = ShapesGraph::Property;

bool has_form(const RdfNode& term, Form form) {
  const bool is_literal = term.kind == NodeKind::Literal;
  const values::Datatype type(term.datatype);
  switch (form) {
    case Form::Any: return true;
    case Form::Iri: return term.kind == NodeKind::Iri;
    case Form::IriOrLiteral: return term.kind != NodeKind::Blank;
    case Form::Literal: return is_literal;
    case Form::Integer:
      return type.family() == values::Datatype::Family::Integer && type.is_well_formed(term.text);
    case Form::Boolean: return term.datatype == xsd_boolean && type.is_well_formed(term.text);
    case Form::String: return is_literal && term.datatype.empty() && term.language.empty();
    case Form::Text: return is_literal && term.datatype.empty();
    default: return !is_literal;
  }
}

std::string_view describe(Form form) {
  constexpr std::array<std::string_view, 10> by_form{
      "anything", "an IRI",  "an IRI or a literal",  "a literal", "an integer", "true or false", "a string",
      "a string", "a shape", "a list in parentheses"};
  return by_form.at(static_cast<std::size_t>(form));
}

/// Null unless the node has exactly one value for the predicate.
const Property* only(const Resource& node, std::string_view predicate) {
  const bool has_one = std::ranges::count(node.properties, predicate, &Property::predicate) == 1;
  return has_one ? &*std::ranges::find(node.properties, predicate, &Property::predicate) : nullptr;
}

}  // namespace

void read_statements(Context& context, validators::SchemaFile& file, std::uint64_t file_number,
                     RdfSink& sink) {
  const std::string extension = extension_of(file.address().location);
  SchemaSource source(context, file.open(), context.limits().max_schema_size());
  const RdfSyntax syntax = rdf_syntax_of(extension).value_or(RdfSyntax::Turtle);
  read_rdf(context, source, {syntax, file.address().iri, source.encoding(), file_number}, sink);
}

class ShapesGraph::Loader final : public RdfSink {
 public:
  Loader(ShapesGraph& graph, const Limits& limits) : graph_(graph), room_(limits.max_schema_size()) {}

  void add_prefix(std::string_view name, std::string_view iri) override {
    prefixes.push_back({std::string(name), std::string(iri)});
  }

  void add(const RdfStatement& statement) override {
    RdfNode object = statement.object;
    const std::string language = lower_case(object.language);
    object.language = language;
    Resource& subject = node_of(statement.subject, statement.subject_position);
    const Resource& predicate = node_of({NodeKind::Iri, statement.predicate}, statement.position);
    const Resource& value = node_of(object, statement.position);
    if (!triples_.emplace(&subject, &predicate, &value).second) return;
    charge(2 * sizeof(Property), statement.position);
    if (subject.properties.empty()) {
      subject.position = statement.subject_position;
      graph_.subjects_.push_back(&subject);
    }
    subject.properties.push_back({predicate.term.text, &value, statement.position});
  }

  std::vector<Prefix> prefixes;

 private:
  Resource& node_of(const RdfNode& term, const Position& position) {
    std::string key;
    const auto [entry, is_new] = by_term_.try_emplace(graph::append_identity(key, term));
    if (!is_new) return *entry->second;
    charge(sizeof(Resource) + 2 * key.size(), position);
    return *(entry->second = &graph_.nodes_.emplace_back(Resource{graph::OwnedTerm::of(term), position}));
  }

  void charge(std::uint64_t size, const Position& position) {
    if (room_ < size) Limits::refuse_schema_size(position);
    room_ -= size;
  }

  ShapesGraph& graph_;
  std::uint64_t room_;
  std::map<std::string, Resource*> by_term_;
  std::set<std::tuple<const Resource*, const Resource*, const Resource*>> triples_;
};

ShapesGraph::ShapesGraph(Context& context, std::span<validators::SchemaFile> files) {
  Loader loader(*this, context.limits());
  std::set<std::string> identities;
  for (validators::SchemaFile& file : files) {
    if (identities.insert(file.address().identity).second)
      read_statements(context, file, files.size() > 1 ? identities.size() : 0, loader);
  }
  loader.prefixes.push_back({"sh", std::string(sh_namespace)});
  writer_ = graph::TermWriter(loader.prefixes, {files.front().address().iri, {}});
}

std::vector<const Property*> ShapesGraph::all(const Resource& node, std::string_view name, Form form) const {
  std::vector<const Property*> found;
  for (const Property& property : node.properties) {
    if (property.name() != name) continue;
    if (!has_form(property.term(), form)) refuse(property, describe(form));
    found.push_back(&property);
  }
  return found;
}

const Property* ShapesGraph::one(const Resource& node, std::string_view name, Form form) const {
  const std::vector<const Property*> found = all(node, name, form);
  if (found.size() <= 1) return found.empty() ? nullptr : found.front();
  throw InputError({codes::bad_shape,
                    found[1]->position,
                    fmt::format("a shape can have only one {}; sh:and joins shapes that have one each",
                                writer_.iri(found[1]->predicate)),
                    "",
                    {{found[0]->position, "the first is here"}}});
}

bool ShapesGraph::is_true(const Resource& node, std::string_view name) const {
  const Property* const property = one(node, name, Form::Boolean);
  return property != nullptr && property->term().text == "true";
}

std::vector<const Property*> ShapesGraph::members(const Property& list, Form form) const {
  std::vector<const Property*> found;
  for (const Resource* cell = list.value; cell->term.node() != RdfNode{NodeKind::Iri, rdf_nil};) {
    const Property* const first = only(*cell, rdf_first);
    const Property* const rest = only(*cell, rdf_rest);
    if (first == nullptr || rest == nullptr || found.size() > subjects_.size())
      refuse(list, found.empty() ? describe(Form::List)
                                 : "a list that ends, with one rdf:first and rdf:rest in each cell");
    if (!has_form(first->term(), form))
      refuse({list.predicate, first->value, first->position}, fmt::format("{} in the list", describe(form)));
    found.push_back(first);
    cell = rest->value;
  }
  return found;
}

std::set<const Resource*> ShapesGraph::instances_of(std::string_view class_iri) const {
  std::multimap<const Resource*, const Resource*> subclasses;
  std::multimap<const Resource*, const Resource*> members;
  for (const Resource* const subject : subjects_) {
    for (const Property& property : subject->properties) {
      if (property.predicate == rdfs_sub_class_of) subclasses.emplace(property.value, subject);
      if (property.predicate == rdf_type) members.emplace(property.value, subject);
    }
  }
  std::vector<const Resource*> classes;
  for (const Resource& node : nodes_) {
    if (node.term.node() == RdfNode{NodeKind::Iri, class_iri}) classes.push_back(&node);
  }
  std::set<const Resource*> instances;
  while (!classes.empty()) {
    const Resource* const type = classes.back();
    classes.pop_back();
    while (const auto subclass = subclasses.extract(type)) classes.push_back(subclass.mapped());
    while (const auto member = members.extract(type)) instances.insert(member.mapped());
  }
  return instances;
}

void ShapesGraph::refuse(const Property& property, std::string_view expected) const {
  throw InputError(codes::bad_shape, property.position,
                   fmt::format("expected {} for {}, found {}", expected, writer_.iri(property.predicate),
                               writer_.brief(property.term())));
}

}  // namespace yamlx::shacl
