#pragma once

// A graph as a log of records within the memory budget. Each node has a linked list of its arcs. A node that
// can be named again is also *listed*, in an index; any other, such as a literal, is reached only through its
// arc. So what was added last can be taken off the log again, if nothing in it is listed.
//
// The store knows no schema. A *site* is the arc that leads to a node where it is described, which gives its
// position and path. A node is *placed* if it has the automatic IRI of its place in an instance.

#include <optional>
#include <string>
#include <vector>

#include "validators/core/graph_mapping.hpp"
#include "validators/graph/term_set.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/rdf_reader.hpp"
#include "yamlx/stream/records.hpp"
#include "yamlx/stream/terms.hpp"
#include "yamlx/stream/triple.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::graph {

struct Node;
struct Verdict;

/// No record is at the start of the log.
template <typename Record>
bool exists(Handle<Record> handle) {
  return handle.offset != 0;
}

enum class Direction : std::uint8_t { Out, In, Loop };

/// A triple, seen from one of its nodes. In the log, its `ArcPath` follows it if it has one, and then its
/// `ArcTexts`.
struct Arc {
  Handle<Arc> next{};
  Handle<Node> other{};     ///< without one, the arc does not count
  std::uint64_t count = 1;  ///< with the forgotten arcs that it stands for
  Position position{};
  Term predicate = Term::Unlisted;
  std::uint32_t predicate_size = 0;
  Direction direction = Direction::Out;

  // The rest is for its path in an instance.
  bool has_path = false;
  bool is_keyless = true;
  std::uint32_t source = 0;
};

/// The arcs of an RDF file do without this, which makes its graph a sixth smaller.
struct ArcPath {
  Handle<Arc> outer{};  ///< the site of its subject
  std::uint64_t index = Triple::no_index;
  std::uint64_t step_size = 0;
};

struct InstanceArc {
  Arc arc{};
  ArcPath path{};
};

struct ArcTexts {
  std::string_view predicate{};  ///< if that is unlisted
  std::string_view step{};       ///< a key under `mapKey`, or the path of a root
};

struct ArcList {
  Handle<Arc> first{};
  Handle<Arc> last{};
};

/// How far a judge that visits each node has got with one.
enum class Progress : std::uint8_t { None, Clean, Faulty, Reported };

/// In the log, its text follows it, and then its language, or its datatype if that is unlisted.
struct Node {
  ArcList arcs{};
  Handle<Arc> site{};  ///< where it is described
  Handle<Verdict> verdicts{};
  std::uint32_t text_size = 0;
  std::uint32_t suffix_size = 0;
  Term datatype = Term::Unlisted;
  Term constant = Term::Unlisted;  ///< if set, that is its IRI, and it has no text
  NodeKind kind = NodeKind::Iri;
  bool has_list = false;  ///< as a value; known only of an unlisted node
  bool has_language = false;
  bool is_object = false;  ///< or part of an instance
  bool is_placed = false;
  bool has_distinct_arcs = false;
  bool has_arc_index = false;
  Progress progress = Progress::None;
};

class Graph : public Records {
 public:
  /// `terms` are those of the predicates.
  Graph(MemoryBudget& budget, const Terms& terms);

  /// Adds an unlisted node.
  Handle<Node> add_node(const RdfNode& term, Node node = {});

  /// Adds an unlisted literal. If its datatype is `Term::Unlisted`, it is a string.
  Handle<Node> add_literal(std::string_view text, Term datatype) {
    const Handle<Node> handle = add_in_place([&] {
      return Node{.text_size = static_cast<std::uint32_t>(text.size()),
                  .datatype = datatype,
                  .kind = NodeKind::Literal};
    });
    keep(text);
    return handle;
  }

  /// Adds an unlisted node for one of the terms.
  Handle<Node> add_constant(Term iri) {
    return add_in_place([iri] { return Node{.constant = iri}; });
  }

  /// The listed node, which is added if there is none.
  Handle<Node> intern(const RdfNode& term);

  /// The listed node, if there is one.
  Handle<Node> find(const RdfNode& term) { return index_.find(key_of(term)).value_or(Handle<Node>()); }

  // These add an arc that is in no node's list yet.
  Handle<Arc> add_arc(Arc arc, std::string_view predicate = {});
  Handle<Arc> add_instance_arc(InstanceArc record, const ArcTexts& texts = {});

  void set_other(Handle<Arc> arc, Handle<Node> other);
  void append(ArcList& list, ArcList more);

  /// Adds to what is known of a node that exists.
  void describe(Handle<Node> subject, ArcList arcs, Handle<Arc> site);

  /// The least size that the log may be cut back to, since listed nodes must stay.
  [[nodiscard]] std::uint64_t size_with_listed() const { return size_with_listed_; }

  /// The texts may be in `scratch`.
  RdfNode term_of(Handle<Node> handle, std::string& scratch) const;
  /// Which of the terms a node is, if any.
  Term find_term(Handle<Node> handle, std::string& scratch) const {
    if (const Term constant = get(handle).constant; constant != Term::Unlisted) return constant;
    const RdfNode term = term_of(handle, scratch);
    return term.kind == NodeKind::Iri ? terms_.find(term.text) : Term::Unlisted;
  }

  [[nodiscard]] std::string predicate_of(Handle<Arc> handle) const;

  /// Where the node is described, or else `otherwise`.
  [[nodiscard]] Position position_of(Handle<Node> node, const Position& otherwise) const {
    const Handle<Arc> site = get(node).site;
    return exists(site) ? get(site).position : otherwise;
  }

  /// The JSON Pointer of an arc's object. `mapping` has made the triples, and is null for an RDF file.
  [[nodiscard]] std::string path_of(Handle<Arc> site, const validators::GraphMapping* mapping) const;

  /// Once all triples are there: lets objects see the arcs that lead to them, for the predicates that are
  /// wanted.
  void add_incoming_arcs(FunctionRef<bool(Term predicate)> is_wanted);

  /// Whether a loader has met `Interest::far_reaching`.
  [[nodiscard]] bool has_far_reaching_arcs() const { return has_far_reaching_arcs_; }
  void note_far_reaching_arc() { has_far_reaching_arcs_ = true; }

  /// Visits the nodes that `describe` has given arcs.
  void for_each_subject(FunctionRef<void(Handle<Node>)> visit) const;

  /// The roots of an instance's documents that wait for the whole graph.
  void add_root(Handle<Node> root) { roots_.append(bytes_of(root)); }
  void for_each_root(FunctionRef<void(Handle<Node>)> visit) const;

  /// Stops when `visit` returns false. `first` may be any arc of a list.
  template <typename Visit>
  void for_each_arc(Handle<Arc> first, const Visit& visit) const {
    for (Handle<Arc> handle = first; exists(handle);) {
      const Arc arc = get(handle);
      if (exists(arc.other) && !visit(handle, arc)) return;
      handle = arc.next;
    }
  }

  /// The first arc of a node that will get no more. A graph is a set, so repeated arcs no longer count.
  Handle<Arc> distinct_arcs(Handle<Node> handle);

 private:
  /// The first arc that a node has with some predicate and direction.
  struct FirstArc {
    std::uint64_t visit = 0;
    Handle<Node> other{};  ///< until it is in `seen_`
  };

  [[nodiscard]] ArcPath own_path_of(Handle<Arc> handle) const;
  [[nodiscard]] std::uint64_t offset_of_texts(Handle<Arc> handle) const;
  [[nodiscard]] std::string step_of(Handle<Arc> handle) const;
  std::string_view key_of(const RdfNode& term);
  bool is_repeated(const Arc& arc);

  const Terms& terms_;
  KeyStore<Handle<Node>> index_;
  SpillBuffer subjects_;
  SpillBuffer roots_;
  std::uint64_t size_with_listed_ = 0;
  std::vector<FirstArc> first_arcs_;
  std::uint64_t visit_ = 0;
  TermSet seen_;
  std::string key_;
  bool has_far_reaching_arcs_ = false;
};

}  // namespace yamlx::graph
