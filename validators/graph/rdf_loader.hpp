#pragma once

#include <array>
#include <map>
#include <string>

#include "validators/graph/graph.hpp"
#include "validators/graph/interest.hpp"

namespace yamlx::graph {

/// The prefixes of a graph's files, for shape maps and findings. The last declaration of a name holds.
class PrefixTable {
 public:
  void add(std::string_view name, std::string_view iri);
  [[nodiscard]] std::vector<Prefix> all() const;

 private:
  std::map<std::string, std::string> iris_;
  std::size_t size_ = 0;
};

/// Puts triples that come in any order into the graph.
class RdfLoader final : public RdfSink {
 public:
  RdfLoader(const Interest& interest, Graph& graph, PrefixTable& prefixes)
      : interest_(interest), graph_(graph), prefixes_(prefixes) {
    recent_terms_.fill(Term::RdfType);
  }

  void add_prefix(std::string_view name, std::string_view iri) override { prefixes_.add(name, iri); }
  void add(const RdfStatement& statement) override;
  void end_file() override { end_subject(); }

 private:
  void begin_subject(const RdfStatement& statement);
  void end_subject();
  Handle<Node> add_object(RdfNode object);
  Term find_term(std::string_view iri);

  const Interest& interest_;
  Graph& graph_;
  PrefixTable& prefixes_;

  // The triples of a subject mostly come together.
  NodeKind subject_kind_ = NodeKind::Iri;
  std::string subject_text_;
  Handle<Node> subject_node_;
  Handle<Arc> site_;
  ArcList arcs_;
  std::string language_;
  std::array<Term, 256> recent_terms_{};
};

}  // namespace yamlx::graph
