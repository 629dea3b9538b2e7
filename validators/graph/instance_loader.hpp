#pragma once

#include <functional>
#include <string>
#include <vector>

#include "validators/graph/areas.hpp"
#include "validators/graph/graph.hpp"
#include "validators/graph/interest.hpp"

namespace yamlx::graph {

/// Judges *private* nodes as soon as they end, so that they need not stay in the graph. A node is private if
/// it has its automatic IRI, so that only its parent leads to it, and if all that it leads to is nested in
/// it.
class EarlyJudge : Pinned {
 public:
  /// Tells the open nodes apart.
  struct Parent {
    std::size_t depth = 0;
    std::uint64_t number = 0;
  };

  virtual ~EarlyJudge() = default;

  virtual void judge_root(Handle<Node> root) = 0;

  /// Whether the node can be taken off the log, since what is known of its parent no longer needs it.
  virtual bool absorbs(Handle<Node> node, Handle<Arc> site, const Parent& parent) = 0;
};

/// Puts the nested nodes of one stream of instances into a graph. Those must have their IRIs.
class InstanceLoader final : public TripleSink {
 public:
  struct Settings {
    const Terms& terms;  ///< those of the triples
    /// Without one, all nodes are kept, and all roots wait for the end.
    EarlyJudge* early_judge = nullptr;
    /// No node is taken out before so many triples. If the instance names one that was, that is a `RunError`.
    std::uint64_t triples_before_forgetting = 0;
    /// Gets the IRI of the first document, before any node.
    std::function<void(std::string_view)> begin{};
  };

  InstanceLoader(MemoryBudget& budget, const Interest& interest, Graph& graph, Settings settings);

  void write(std::span<const Triple> triples) override;
  void flush() override {}

 private:
  /// What becomes of the arc to a node when that ends.
  enum class Edge : std::uint8_t { Plain, InList, Irrelevant, EncodedRoot, OtherRoot };

  struct OpenNode {
    std::uint64_t start = 0;  ///< the size of the log before it
    Handle<Arc> site{};
    std::uint64_t number = 0;  ///< of the triple that has opened it
    Edge edge = Edge::Plain;
    bool is_encoded = false;        ///< it is the document's own root, or in that
    bool is_self_contained = true;  ///< all that it leads to is nested in it
    ArcList arcs{};
    Handle<Arc> list_end{};  ///< the rdf:rest of its last list

    /// Whether an arc of its parent leads to it.
    [[nodiscard]] bool is_value() const { return edge == Edge::Plain || edge == Edge::InList; }
  };

  void take(const Triple& triple);
  void add_value(const Triple& triple);
  void open(const Triple& start);
  void close(const Triple& end);
  void close_unlisted(const OpenNode& node, std::string_view iri);
  Handle<Node> close_listed(OpenNode& node, const Triple& end);
  void attach(const OpenNode& node, Handle<Node> handle);
  void resolve(std::string_view iri);

  Term predicate_of(const Triple& triple);
  [[gnu::noinline]] void keep_all_from(const Position& position);
  [[nodiscard]] InstanceArc arc_of(const Triple& triple, Term predicate, Handle<Node> other = {}) const;
  Term own_term(Term term);
  [[gnu::noinline]] void learn_terms();
  Handle<Arc> add_arc_of(const Triple& triple, Term predicate, Handle<Node> other,
                         std::string_view step = {});
  Handle<Arc> add_arc(const InstanceArc& record, std::string_view step = {});
  Handle<Arc> add_list_item(InstanceArc record, Multiplicity multiplicity, std::string_view step = {});
  Handle<Node> object_of(const Triple& triple, Term predicate);
  Handle<Node> literal_of(const Triple& triple);
  Handle<Node> named(std::string_view iri, const Position& position);
  [[nodiscard]] bool is_relevant(Term predicate) const;
  [[noreturn]] static void refuse_late_name(std::string_view iri, const Position& position);

  const Interest& interest_;
  Settings settings_;
  const Terms& terms_;
  Graph& graph_;
  Areas areas_;
  bool keeps_all_;
  Term first_;
  Term rest_;
  std::vector<Term> own_terms_;  ///< the graph's term for each of the triples'
  std::string unlisted_predicate_;
  Term written_predicate_{};  ///< of the last `predicate_of`
  std::vector<OpenNode> open_;
  SpillBuffer forwards_;  ///< the arcs that wait for a `Resolution`
  std::uint64_t resolved_size_ = 0;
  std::uint64_t triples_ = 0;
  std::uint64_t size_when_judged_ = 0;
  bool has_document_ = false;
  bool has_judged_ = false;
};

}  // namespace yamlx::graph
