// A node is added when it ends, since only then is its IRI known; its arcs come first. If it is private and
// nothing after its start is listed, it stays unlisted too, and an `EarlyJudge` may let the log be cut back
// to that start. A private root is judged and dropped when it ends. All else waits in the graph for the end
// of the stream.

#include "validators/graph/instance_loader.hpp"

#include <fmt/core.h>

#include <cassert>

#include "yamlx/stream/wording.hpp"

namespace yamlx::graph {

InstanceLoader::InstanceLoader(MemoryBudget& budget, const Interest& interest, Graph& graph,
                               Settings settings)
    : interest_(interest),
      settings_(std::move(settings)),
      terms_(settings_.terms),
      graph_(graph),
      areas_(budget),
      keeps_all_(settings_.early_judge == nullptr ||
                 (interest.far_reaching &&
                  terms_.find(interest.terms->iri(*interest.far_reaching)) != Term::Unlisted)),
      first_(interest.terms->find(rdf_first)),
      rest_(interest.terms->find(rdf_rest)),
      forwards_(budget) {
  assert(keeps_all_ || !interest.reads_incoming_arcs);
}

void InstanceLoader::write(std::span<const Triple> triples) {
  for (const Triple& triple : triples) {
    take(triple);
    ++triples_;
  }
}

void InstanceLoader::take(const Triple& triple) {
  switch (triple.kind) {
    case TripleKind::Literal:
    case TripleKind::Constant:
    case TripleKind::Link:
    case TripleKind::Forward: return add_value(triple);
    case TripleKind::NodeStart:
    case TripleKind::RootStart: return open(triple);
    case TripleKind::NodeEnd: return close(triple);
    case TripleKind::Resolution: return resolve(triple.text);
    case TripleKind::Predicate: unlisted_predicate_ = triple.text; return;
    case TripleKind::DocumentStart:
      if (std::exchange(has_document_, true)) return;
      areas_.set_document(triple.text);
      return settings_.begin(triple.text);
    default: return;
  }
}

void InstanceLoader::add_value(const Triple& triple) {
  const Term predicate = predicate_of(triple);
  const bool is_forward = triple.kind == TripleKind::Forward;
  Handle<Arc> handle;
  if (is_relevant(predicate) && is_in_list(triple.multiplicity)) {
    handle = add_list_item(arc_of(triple, predicate), triple.multiplicity);
    if (!is_forward) graph_.set_other(handle, object_of(triple, first_));
  } else if (is_relevant(predicate)) {
    handle = add_arc_of(triple, predicate, is_forward ? Handle<Node>{} : object_of(triple, predicate));
    graph_.append(open_.back().arcs, {handle, handle});
  }
  if (!is_forward) return;
  open_.back().is_self_contained = false;
  forwards_.append(bytes_of(handle));
}

void InstanceLoader::open(const Triple& start) {
  const std::uint64_t size_before = graph_.size();
  const bool is_root = start.kind == TripleKind::RootStart;
  const bool is_encoded = is_root ? start.is_encoded : open_.back().is_encoded;
  Edge edge = start.is_encoded ? Edge::EncodedRoot : Edge::OtherRoot;
  Handle<Arc> site;
  if (is_root) {
    site = graph_.add_instance_arc({{.position = start.position}}, {.step = start.text});
  } else {
    const Term predicate = predicate_of(start);
    edge = is_in_list(start.multiplicity) ? Edge::InList : Edge::Plain;
    if (!is_relevant(predicate)) edge = Edge::Irrelevant;
    site = edge == Edge::InList ? add_list_item(arc_of(start, predicate), start.multiplicity, start.text)
                                : add_arc_of(start, predicate, {}, start.text);
  }
  OpenNode& node = open_.emplace_back();
  node.start = size_before;
  node.site = site;
  node.number = triples_;
  node.edge = edge;
  node.is_encoded = is_encoded;
}

void InstanceLoader::close(const Triple& end) {
  assert(!open_.empty());
  OpenNode node = open_.back();
  open_.pop_back();
  node.is_self_contained &= end.is_placed && node.is_encoded && !keeps_all_;
  if (node.is_self_contained && triples_ >= settings_.triples_before_forgetting &&
      node.start >= graph_.size_with_listed() && areas_.may_leave_unlisted(end.text)) {
    return close_unlisted(node, end.text);
  }
  const Handle<Node> handle = close_listed(node, end);
  if (node.is_value()) open_.back().is_self_contained &= node.is_self_contained;
  if (node.edge != Edge::EncodedRoot) return attach(node, handle);
  if (!node.is_self_contained) return graph_.add_root(handle);
  has_judged_ = true;
  settings_.early_judge->judge_root(handle);
  size_when_judged_ = graph_.size();
}

void InstanceLoader::close_unlisted(const OpenNode& node, std::string_view iri) {
  has_judged_ = true;
  if (node.edge != Edge::Irrelevant) {
    const Handle<Node> handle = graph_.add_node(
        {NodeKind::Iri, iri}, {.arcs = node.arcs, .site = node.site, .has_list = exists(node.list_end)});
    if (node.edge == Edge::EncodedRoot) {
      settings_.early_judge->judge_root(handle);
    } else if (node.edge == Edge::InList ||
               !settings_.early_judge->absorbs(handle, node.site, {open_.size(), open_.back().number})) {
      return attach(node, handle);
    }
  }
  assert(node.start >= graph_.size_with_listed());
  graph_.truncate(node.start);
}

Handle<Node> InstanceLoader::close_listed(OpenNode& node, const Triple& end) {
  const Position position = graph_.get(node.site).position;
  const bool is_placed = end.is_placed && node.is_encoded;
  const std::uint64_t size_before = graph_.size();
  const Handle<Node> handle =
      is_placed ? graph_.intern({NodeKind::Iri, end.text}) : named(end.text, position);
  Node record = graph_.get(handle);
  // A node has been given an automatic IRI.
  if (handle.offset < size_before && (is_placed || record.is_placed)) {
    if (record.is_placed && handle.offset < size_when_judged_) refuse_late_name(end.text, position);
    node.is_self_contained = false;
    for (OpenNode& outer : open_) outer.is_self_contained = false;
  }
  record.is_placed |= is_placed;
  record.is_object = true;
  graph_.set(handle, record);
  graph_.describe(handle, node.arcs, node.site);
  return handle;
}

void InstanceLoader::attach(const OpenNode& node, Handle<Node> handle) {
  if (node.is_value()) graph_.set_other(node.site, handle);
  if (node.edge == Edge::Plain) graph_.append(open_.back().arcs, {node.site, node.site});
}

void InstanceLoader::resolve(std::string_view iri) {
  const auto arc = forwards_.load<Handle<Arc>>(resolved_size_);
  resolved_size_ += sizeof arc;
  if (exists(arc) && !iri.empty()) graph_.set_other(arc, named(iri, graph_.get(arc).position));
  if (resolved_size_ == forwards_.size()) forwards_.truncate(resolved_size_ = 0);
}

Term InstanceLoader::predicate_of(const Triple& triple) {
  written_predicate_ = triple.predicate;
  const Term predicate = triple.predicate == Term::Unlisted ? interest_.terms->find(unlisted_predicate_)
                                                            : own_term(triple.predicate);
  if (predicate == interest_.far_reaching) keep_all_from(triple.position);
  return predicate;
}

void InstanceLoader::keep_all_from(const Position& position) {
  graph_.note_far_reaching_arc();
  keeps_all_ = true;
  if (!has_judged_) return;
  throw RunError(
      codes::limit, position,
      "this triple may change the verdict on nodes that have been judged already; --whole-graph keeps "
      "all nodes until the end");
}

InstanceArc InstanceLoader::arc_of(const Triple& triple, Term predicate, Handle<Node> other) const {
  return {{.other = other,
           .position = triple.position,
           .predicate = predicate,
           .has_path = true,
           .is_keyless = triple.is_keyless || triple.kind == TripleKind::Constant,
           .source = triple.source},
          {.outer = open_.back().site, .index = triple.index}};
}

Term InstanceLoader::own_term(Term term) {
  const auto index = static_cast<std::size_t>(term);
  if (index >= own_terms_.size()) [[unlikely]] {
    learn_terms();
  }
  return own_terms_[index];
}

void InstanceLoader::learn_terms() {
  while (own_terms_.size() < terms_.size())
    own_terms_.push_back(interest_.terms->find(terms_.iri(static_cast<Term>(own_terms_.size()))));
}

Handle<Arc> InstanceLoader::add_arc_of(const Triple& triple, Term predicate, Handle<Node> other,
                                       std::string_view step) {
  const auto arc = [&] { return arc_of(triple, predicate, other); };
  return predicate != Term::Unlisted && step.empty() ? Handle<Arc>{graph_.add_in_place(arc).offset}
                                                     : add_arc(arc(), step);
}

Handle<Arc> InstanceLoader::add_arc(const InstanceArc& record, std::string_view step) {
  if (record.arc.predicate != Term::Unlisted) return graph_.add_instance_arc(record, {.step = step});
  return graph_.add_instance_arc(
      record,
      {written_predicate_ == Term::Unlisted ? unlisted_predicate_ : terms_.iri(written_predicate_), step});
}

/// Adds a cell to the open node's list, and returns the cell's rdf:first.
Handle<Arc> InstanceLoader::add_list_item(InstanceArc record, Multiplicity multiplicity,
                                          std::string_view step) {
  Arc& arc = record.arc;
  OpenNode& holder = open_.back();
  arc.other = graph_.add_node({NodeKind::Blank, fmt::format("-{}", graph_.size())});
  const Handle<Node> cell = arc.other;
  const Handle<Arc> site = add_arc(record);
  if (multiplicity == Multiplicity::ListNext && exists(holder.list_end)) {
    graph_.set_other(holder.list_end, cell);
  } else {
    graph_.append(holder.arcs, {site, site});
  }
  const RdfNode nil{NodeKind::Iri, rdf_nil};
  arc.other = keeps_all_ ? graph_.intern(nil) : graph_.add_node(nil);
  arc.predicate = rest_;
  holder.list_end = arc.next = graph_.add_instance_arc(record);
  arc.other = {};
  arc.predicate = first_;
  Node node = graph_.get(cell);
  const ArcList arcs{graph_.add_instance_arc(record, {.step = step}), holder.list_end};
  node.arcs = arcs;
  node.site = site;
  graph_.set({cell.offset + offsetof(Node, is_object)}, true);
  keeps_all_ ? graph_.describe(cell, arcs, site) : graph_.set(cell, node);
  return arcs.first;
}

Handle<Node> InstanceLoader::object_of(const Triple& triple, Term predicate) {
  if (triple.kind == TripleKind::Literal) return literal_of(triple);
  const std::string_view iri = triple.kind == TripleKind::Constant ? terms_.iri(triple.object) : triple.text;
  if (!keeps_all_ && !interest_.in(predicate).is_followed) {
    const Term constant = triple.kind == TripleKind::Constant ? own_term(triple.object) : Term::Unlisted;
    return constant != Term::Unlisted ? graph_.add_constant(constant) : graph_.add_node({NodeKind::Iri, iri});
  }
  open_.back().is_self_contained = false;
  return named(iri, triple.position);
}

Handle<Node> InstanceLoader::literal_of(const Triple& triple) {
  const bool is_string = triple.object == Term::XsdString;
  const Term datatype = is_string ? Term::Unlisted : own_term(triple.object);
  if (!interest_.reads_incoming_arcs && (is_string || datatype != Term::Unlisted))
    return graph_.add_literal(triple.text, datatype);
  const RdfNode term{NodeKind::Literal, triple.text,
                     is_string ? std::string_view() : terms_.iri(triple.object)};
  return interest_.reads_incoming_arcs ? graph_.intern(term) : graph_.add_node(term);
}

Handle<Node> InstanceLoader::named(std::string_view iri, const Position& position) {
  const Handle<Node> handle = graph_.intern({NodeKind::Iri, iri});
  if (!graph_.get(handle).is_placed && !areas_.may_name(iri)) refuse_late_name(iri, position);
  return handle;
}

bool InstanceLoader::is_relevant(Term predicate) const {
  return interest_.in(predicate).is_read || interest_.reads_all_predicates || keeps_all_;
}

void InstanceLoader::refuse_late_name(std::string_view iri, const Position& position) {
  throw RunError(codes::limit, position,
                 in_quotes(iri) +
                     " may be the automatic ID of a node that has been judged already; --whole-graph keeps "
                     "all nodes until the end");
}

}  // namespace yamlx::graph
