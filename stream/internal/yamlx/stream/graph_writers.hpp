#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "yamlx/stream/detail/memory_budget.hpp"
#include "yamlx/stream/rdf_reader.hpp"
#include "yamlx/stream/triple.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx {

/// Takes the triples of instances, and the statements of RDF files, into one output. The triples need the IRI
/// of each node. A node is written when it ends, so after those that are nested in it.
class RdfWriter : public Writer<Triple>, public RdfSink {
 public:
  using Writer::Writer;

  void flush() override { Writer::flush(); }
};

std::unique_ptr<RdfWriter> make_ntriples_writer(Output& output, const Terms& terms, MemoryBudget& budget);
std::unique_ptr<RdfWriter> make_turtle_writer(Output& output, const Terms& terms, MemoryBudget& budget);
std::unique_ptr<RdfWriter> make_jsonld_writer(Output& output, const Terms& terms, MemoryBudget& budget);

/// "_:" and a label that every syntax takes. No other node has it, nor does a cell that a writer makes.
std::string blank_node_id(std::string_view label);

}  // namespace yamlx
