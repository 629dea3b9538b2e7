#pragma once

#include <map>
#include <string>

#include "validators/shex/graph/graph.hpp"
#include "validators/shex/schema/compiled.hpp"

namespace yamlx::shex {

/// Puts triples that come in any order into the graph.
class RdfLoader final : public RdfSink {
 public:
  RdfLoader(const CompiledSchema& schema, Graph& graph) : schema_(schema), graph_(graph) {}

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

  const CompiledSchema& schema_;
  Graph& graph_;
  std::map<std::string, std::string> prefixes_;

  // The triples of a subject mostly come together.
  Value subject_;
  Handle<Node> subject_node_;
  Handle<Arc> site_;
  ArcList arcs_;
  std::string language_;
};

}  // namespace yamlx::shex
