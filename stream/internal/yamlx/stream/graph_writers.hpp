#pragma once

#include <memory>

#include "yamlx/stream/detail/memory_budget.hpp"
#include "yamlx/stream/triple.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx {

// These need the IRI of each node. A node is written when it ends, so after those that are nested in it.
std::unique_ptr<Writer<Triple>> make_ntriples_writer(Output& output, const Terms& terms,
                                                     MemoryBudget& budget);
std::unique_ptr<Writer<Triple>> make_turtle_writer(Output& output, const Terms& terms, MemoryBudget& budget);
std::unique_ptr<Writer<Triple>> make_jsonld_writer(Output& output, const Terms& terms, MemoryBudget& budget);

}  // namespace yamlx
