#include "validators/graph/graph.hpp"

#include <cassert>
#include <cstddef>

#include "validators/graph/owned_term.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::graph {
namespace {

void for_each_in(const SpillBuffer& nodes, FunctionRef<void(Handle<Node>)> visit) {
  for (std::uint64_t offset = 0; offset < nodes.size(); offset += sizeof(Handle<Node>))
    visit(nodes.load<Handle<Node>>(offset));
}

}  // namespace

Graph::Graph(MemoryBudget& budget, const Terms& terms)
    : Records(budget),
      terms_(terms),
      index_(budget),
      subjects_(budget),
      roots_(budget),
      first_arcs_(2 * terms.size()),
      seen_(*this, budget) {
  keep("-");
}

Handle<Node> Graph::add_node(const RdfNode& term, Node node) {
  node.kind = term.kind;
  node.has_language = !term.language.empty();
  const std::string_view suffix = node.has_language ? term.language : term.datatype;
  node.text_size = static_cast<std::uint32_t>(term.text.size());
  node.suffix_size = static_cast<std::uint32_t>(suffix.size());
  const Handle<Node> handle = add(node);
  keep(term.text);
  keep(suffix);
  return handle;
}

Handle<Node> Graph::intern(const RdfNode& term) {
  const std::optional<Handle<Node>> known = index_.insert(key_of(term), {size()});
  const Handle<Node> handle = known ? *known : add_node(term);
  size_with_listed_ = size();
  return handle;
}

Handle<Arc> Graph::add_arc(Arc arc, std::string_view predicate) {
  arc.predicate_size = static_cast<std::uint32_t>(predicate.size());
  const Handle<Arc> handle = add(arc);
  keep(predicate);
  return handle;
}

Handle<Arc> Graph::add_instance_arc(InstanceArc record, const ArcTexts& texts) {
  record.arc.has_path = true;
  record.arc.predicate_size = static_cast<std::uint32_t>(texts.predicate.size());
  record.path.step_size = texts.step.size();
  const Handle<Arc> handle{add(record).offset};
  keep(texts.predicate);
  keep(texts.step);
  return handle;
}

void Graph::set_other(Handle<Arc> arc, Handle<Node> other) {
  assert(exists(arc));
  set({arc.offset + offsetof(Arc, other)}, other);
}

void Graph::append(ArcList& list, ArcList more) {
  if (!exists(more.first)) return;
  if (exists(list.last)) set({list.last.offset + offsetof(Arc, next)}, more.first);
  list = {exists(list.first) ? list.first : more.first, more.last};
}

void Graph::describe(Handle<Node> subject, ArcList arcs, Handle<Arc> site) {
  Node node = get(subject);
  if (!exists(node.arcs.first) && exists(arcs.first)) {
    subjects_.append(bytes_of(subject));
    node.site = site;
  }
  if (!exists(node.site)) node.site = site;
  append(node.arcs, arcs);
  set(subject, node);
}

RdfNode Graph::term_of(Handle<Node> handle, std::string& scratch) const {
  const Node node = get(handle);
  if (node.constant != Term::Unlisted) return {NodeKind::Iri, terms_.iri(node.constant)};
  const std::string_view texts =
      view({handle.offset + sizeof node, std::uint64_t{node.text_size} + node.suffix_size}, scratch);
  RdfNode term{node.kind, texts.substr(0, node.text_size)};
  if (node.datatype != Term::Unlisted) term.datatype = terms_.iri(node.datatype);
  if (node.suffix_size > 0)
    (node.has_language ? term.language : term.datatype) = texts.substr(node.text_size);
  return term;
}

std::string Graph::predicate_of(Handle<Arc> handle) const {
  const Arc arc = get(handle);
  return arc.predicate != Term::Unlisted ? terms_.iri(arc.predicate)
                                         : copy({offset_of_texts(handle), arc.predicate_size});
}

ArcPath Graph::own_path_of(Handle<Arc> handle) const {
  return get(handle).has_path ? get(Handle<InstanceArc>{handle.offset}).path : ArcPath();
}

std::uint64_t Graph::offset_of_texts(Handle<Arc> handle) const {
  return handle.offset + (get(handle).has_path ? sizeof(InstanceArc) : sizeof(Arc));
}

std::string Graph::step_of(Handle<Arc> handle) const {
  return copy({offset_of_texts(handle) + get(handle).predicate_size, own_path_of(handle).step_size});
}

std::string Graph::path_of(Handle<Arc> site, const validators::GraphMapping* mapping) const {
  std::vector<Handle<Arc>> sites;
  for (; exists(site); site = own_path_of(site).outer) sites.push_back(site);
  std::string path = sites.empty() ? "" : step_of(sites.back());
  for (std::size_t depth = sites.size(); depth-- > 1;) {
    const Handle<Arc> handle = sites[depth - 1];
    const Arc arc = get(handle);
    const std::string key = arc.is_keyless ? "" : mapping->key_of(arc.source, predicate_of(handle));
    const std::string entry_key = step_of(handle);
    PathStep step{.index = own_path_of(handle).index};
    if (!arc.is_keyless) step.key = key;
    if (!entry_key.empty()) step.entry_key = entry_key;
    append_step(path, step);
  }
  return path;
}

void Graph::add_incoming_arcs(FunctionRef<bool(Term predicate)> is_wanted) {
  for_each_subject([&](Handle<Node> subject) {
    for_each_arc(get(subject).arcs.first, [&](Handle<Arc> handle, Arc arc) {
      if (arc.direction != Direction::Out || arc.predicate == Term::Unlisted || !is_wanted(arc.predicate)) {
        return true;
      }
      const Handle<Node> object = std::exchange(arc.other, subject);
      arc.direction = object == subject ? Direction::Loop : Direction::In;
      if (arc.direction == Direction::Loop) {
        set(handle, arc);
        return true;
      }
      arc.next = {};
      const Handle<Arc> incoming = arc.has_path ? add_instance_arc({arc, own_path_of(handle)}) : add_arc(arc);
      Node node = get(object);
      append(node.arcs, {incoming, incoming});
      if (!exists(node.site)) node.site = handle;
      set(object, node);
      return true;
    });
  });
}

void Graph::for_each_subject(FunctionRef<void(Handle<Node>)> visit) const {
  for_each_in(subjects_, visit);
}

void Graph::for_each_root(FunctionRef<void(Handle<Node>)> visit) const {
  for_each_in(roots_, visit);
}

Handle<Arc> Graph::distinct_arcs(Handle<Node> handle) {
  const Node node = get(handle);
  if (node.has_distinct_arcs) return node.arcs.first;
  set({handle.offset + offsetof(Node, has_distinct_arcs)}, true);
  ++visit_;
  for_each_arc(node.arcs.first, [this](Handle<Arc> own, const Arc& arc) {
    if (is_repeated(arc)) set_other(own, {});
    return true;
  });
  seen_.clear();
  return node.arcs.first;
}

// Most predicates occur once, so objects are compared only from the second on. No shape counts unlisted ones.
bool Graph::is_repeated(const Arc& arc) {
  if (arc.predicate == Term::Unlisted) return false;
  const std::size_t kind_of_arc =
      2 * static_cast<std::size_t>(arc.predicate) + (arc.direction == Direction::In ? 1 : 0);
  FirstArc& first = first_arcs_[kind_of_arc];
  if (first.visit != visit_) {
    first = {visit_, arc.other};
    return false;
  }
  if (exists(first.other)) seen_.insert(std::exchange(first.other, {}), kind_of_arc);
  return !seen_.insert(arc.other, kind_of_arc);
}

std::string_view Graph::key_of(const RdfNode& term) {
  key_.clear();
  return append_identity(key_, term);
}

}  // namespace yamlx::graph
