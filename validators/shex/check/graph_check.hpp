#pragma once

#include <memory>

#include "validators/graph/graph_check.hpp"
#include "validators/shex/schema/compiled.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx::shex {

/// A schema, and which nodes are to be checked against it.
struct Assignment {
  std::unique_ptr<const CompiledSchema> schema;
  graph::Loading loading;
  ShexOptions options;
  std::unique_ptr<const KeptText> shape_map;  ///< without one, the start applies
};

std::unique_ptr<validators::Check> make_graph_check(const Assignment& assignment, Context& context,
                                                    const validators::Outlets& outlets);

}  // namespace yamlx::shex
