#include "validators/graph/rdf_loader.hpp"

#include <algorithm>

#include "yamlx/stream/characters.hpp"

namespace yamlx::graph {

// The reader limits those of one file in the same way, but any number of files may be one graph.
void PrefixTable::add(std::string_view name, std::string_view iri) {
  const std::string key(name);
  const bool is_new = !iris_.contains(key);
  if (is_new && size_ > 4 * mebibyte) return;
  std::string& known = iris_[key];
  size_ += (is_new ? sizeof(Prefix) + name.size() : 0) + iri.size() - known.size();
  known = iri;
}

std::vector<Prefix> PrefixTable::all() const {
  std::vector<Prefix> prefixes;
  prefixes.reserve(iris_.size());
  for (const auto& [name, iri] : iris_) prefixes.push_back({name, iri});
  return prefixes;
}

void RdfLoader::add(const RdfStatement& statement) {
  if (!exists(subject_node_) || statement.subject.text != subject_text_ ||
      statement.subject.kind != subject_kind_)
    begin_subject(statement);
  const Term term = find_term(statement.predicate);
  if (term == interest_.far_reaching) graph_.note_far_reaching_arc();
  const Handle<Node> object = add_object(statement.object);
  const auto make_arc = [&] {
    return Arc{.other = object, .position = statement.position, .predicate = term};
  };
  const Handle<Arc> arc = term != Term::Unlisted ? graph_.add_in_place(make_arc)
                                                 : graph_.add_arc(make_arc(), statement.predicate);
  graph_.append(arcs_, {arc, arc});
}

// A file has few predicates and datatypes, and their ends mostly tell them apart, which saves hashing them.
Term RdfLoader::find_term(std::string_view iri) {
  std::size_t sample = iri.size();
  for (const char byte : iri.substr(iri.size() - std::min<std::size_t>(iri.size(), 3)))
    sample = 31 * sample + static_cast<unsigned char>(byte);
  Term& recent = recent_terms_[sample % recent_terms_.size()];
  if (interest_.terms->iri(recent) == iri) return recent;
  const Term term = interest_.terms->find(iri);
  if (term != Term::Unlisted) recent = term;
  return term;
}

void RdfLoader::begin_subject(const RdfStatement& statement) {
  end_subject();
  subject_kind_ = statement.subject.kind;
  subject_text_ = statement.subject.text;
  subject_node_ = graph_.intern(statement.subject);
  site_ = graph_.get(subject_node_).site;
  if (!exists(site_)) site_ = graph_.add_arc({.position = statement.subject_position});
}

void RdfLoader::end_subject() {
  if (exists(subject_node_)) graph_.describe(subject_node_, std::exchange(arcs_, {}), site_);
}

Handle<Node> RdfLoader::add_object(RdfNode object) {
  if (!object.language.empty()) object.language = language_ = lower_case(object.language);
  if (object.kind == NodeKind::Literal && !interest_.reads_incoming_arcs) {
    const Term datatype = object.datatype.empty() ? Term::Unlisted : find_term(object.datatype);
    return datatype != Term::Unlisted ? graph_.add_literal(object.text, datatype) : graph_.add_node(object);
  }
  const Handle<Node> handle = graph_.intern(object);
  graph_.set({handle.offset + offsetof(Node, is_object)}, true);
  return handle;
}

}  // namespace yamlx::graph
