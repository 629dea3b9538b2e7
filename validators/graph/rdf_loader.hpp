#pragma once

#include <map>
#include <string>

#include "validators/graph/graph.hpp"
#include "validators/graph/interest.hpp"

namespace yamlx::graph {

/// Puts triples that come in any order into the graph.
class RdfLoader final : public RdfSink {
 public:
  RdfLoader(const Interest& interest, Graph& graph) : interest_(interest), graph_(graph) {}

  void add_prefix(std::string_view name, std::string_view iri) override {
    prefixes_[std::string(name)] = iri;
  }
  void add(const RdfNode& subject, std::string_view predicate, const RdfNode& object,
           const Position& position) override;

  /// After the last triple. Returns the prefixes.
  std::vector<Prefix> finish();

 private:
  void end_subject();
  Handle<Node> add_object(RdfNode object);

  const Interest& interest_;
  Graph& graph_;
  std::map<std::string, std::string> prefixes_;

  // The triples of a subject mostly come together.
  NodeKind subject_kind_ = NodeKind::Iri;
  std::string subject_text_;
  Handle<Node> subject_node_;
  Handle<Arc> site_;
  ArcList arcs_;
  std::string language_;
};

}  // namespace yamlx::graph
