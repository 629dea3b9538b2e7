#pragma once

#include <memory>

#include "validators/core/check.hpp"
#include "validators/graph/interest.hpp"
#include "validators/shex/schema/compiled.hpp"

namespace yamlx::shex {

/// A schema with all that its checks are told.
struct Assignment {
  std::unique_ptr<const CompiledSchema> schema;
  graph::Interest interest{};
  ShexOptions options{};
  /// Without one, the start shape is for each document's root, or in RDF for each subject that is no object.
  std::optional<ShapeMapText> shape_map{};
};

/// Checks the graph of each file on its own.
std::unique_ptr<validators::Check> make_graph_check(const Assignment& assignment, Context& context,
                                                    const validators::Outlets& outlets);

}  // namespace yamlx::shex
