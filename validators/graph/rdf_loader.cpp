#include "validators/graph/rdf_loader.hpp"

#include "yamlx/stream/characters.hpp"

namespace yamlx::graph {

void RdfLoader::add(const RdfNode& subject, std::string_view predicate, const RdfNode& object,
                    const Position& position) {
  if (!exists(subject_node_) || subject.text != subject_text_ || subject.kind != subject_kind_) {
    end_subject();
    subject_kind_ = subject.kind;
    subject_text_ = subject.text;
    subject_node_ = graph_.intern(subject);
    site_ = graph_.get(subject_node_).site;
    if (!exists(site_)) site_ = graph_.add_arc({.position = {position.line, 1, position.origin}});
  }
  const Term term = interest_.terms->find(predicate);
  const Handle<Arc> arc =
      graph_.add_arc({.other = add_object(object), .position = position, .predicate = term},
                     {term == Term::Unlisted ? predicate : ""});
  graph_.append(arcs_, {arc, arc});
}

std::vector<Prefix> RdfLoader::finish() {
  end_subject();
  std::vector<Prefix> prefixes;
  for (const auto& [name, iri] : prefixes_) prefixes.push_back({name, iri});
  return prefixes;
}

void RdfLoader::end_subject() {
  if (exists(subject_node_)) graph_.describe(subject_node_, std::exchange(arcs_, {}), site_);
}

Handle<Node> RdfLoader::add_object(RdfNode object) {
  if (!object.language.empty()) object.language = language_ = lower_case(object.language);
  if (object.kind == NodeKind::Literal && !interest_.reads_incoming_arcs) return graph_.add_node(object);
  const Handle<Node> handle = graph_.intern(object);
  Node node = graph_.get(handle);
  if (!std::exchange(node.is_object, true)) graph_.set(handle, node);
  return handle;
}

}  // namespace yamlx::graph
