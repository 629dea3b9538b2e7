#pragma once

#include <string>
#include <vector>

#include "validators/shex/check/judge.hpp"
#include "validators/shex/graph/areas.hpp"

namespace yamlx::shex {

/// Puts the nested nodes of instances into the graph, and takes out again what it can do without.
class InstanceReader final : public InstanceValidator {
 public:
  InstanceReader(Context& context, const CompiledSchema& schema, const ValidatorOptions& options,
                 DiagnosticSink& findings, const Terms& terms, KeyOf key_of);

  void write(std::span<const Triple> triples) override;
  void flush() override { findings_.flush(); }
  void finish() override;

 private:
  /// What becomes of the arc to a node when that ends.
  enum class Edge : std::uint8_t { Plain, InList, Irrelevant, EncodedRoot, OtherRoot };

  struct OpenNode {
    std::uint64_t start = 0;  ///< the size of the log before it
    Handle<Arc> site{};
    std::size_t first_witness = 0;
    Edge edge = Edge::Plain;
    bool is_encoded = false;        ///< it is the document's own root, or in that
    bool is_self_contained = true;  ///< its verdicts depend only on what is nested in it
    ArcList arcs{};
    Handle<Arc> list_end{};  ///< the rdf:rest of its last list
  };

  /// The arc that stands for those whose objects satisfy the same constraints.
  struct Witness {
    std::string signature;
    Handle<Arc> arc;
  };

  void take(const Triple& triple);
  void add_value(const Triple& triple);
  void open(const Triple& start);
  void close(const Triple& end);
  void close_unlisted(const OpenNode& node, std::string_view iri);
  Handle<Node> close_listed(OpenNode& node, const Triple& end);
  void attach(const OpenNode& node, Handle<Node> handle);
  bool fold(const OpenNode& node, Handle<Node> handle);
  void resolve(std::string_view iri);

  Term predicate_of(const Triple& triple);
  [[nodiscard]] Arc arc_of(const Triple& triple, Term predicate, Handle<Node> other = {}) const;
  Term own_term(Term term);
  [[gnu::noinline]] void learn_terms();
  Handle<Arc> add_arc_of(const Triple& triple, Term predicate, Handle<Node> other,
                         std::string_view step = {});
  Handle<Arc> add_arc(const Arc& arc, std::string_view step = {});
  Handle<Arc> add_list_item(Arc arc, Multiplicity multiplicity, std::string_view step = {});
  Handle<Node> object_of(const Triple& triple, Term predicate);
  Handle<Node> literal_of(const Triple& triple);
  Handle<Node> named(std::string_view iri, const Position& position);
  [[nodiscard]] const PredicateFacts& facts_of(Term predicate) const;
  [[nodiscard]] bool is_relevant(Term predicate) const;
  [[noreturn]] static void refuse_late_name(std::string_view iri, const Position& position);

  const CompiledSchema& schema_;
  const ValidatorOptions& options_;
  DiagnosticSink& findings_;
  const Terms& terms_;
  Judge judge_;
  Graph& graph_;
  Areas areas_;
  bool keeps_all_;
  Term first_;
  Term rest_;
  PredicateFacts no_facts_;
  std::vector<Term> own_terms_;  ///< by the triples' terms
  std::string unlisted_predicate_;
  Term written_predicate_{};  ///< of the last `predicate_of`
  std::vector<OpenNode> open_;
  std::vector<Witness> witnesses_;
  std::size_t witness_count_ = 0;
  std::string signature_;
  SpillBuffer forwards_;  ///< their arcs
  std::uint64_t resolved_size_ = 0;
  SpillBuffer roots_;  ///< those that wait for the whole graph
  std::uint64_t triples_ = 0;
  std::uint64_t size_when_judged_ = 0;
  bool has_document_ = false;
};

}  // namespace yamlx::shex
