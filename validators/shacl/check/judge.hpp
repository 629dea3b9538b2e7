#pragma once

#include <memory>

#include "validators/graph/graph_check.hpp"
#include "validators/shacl/shapes/shapes.hpp"

namespace yamlx::shacl {

/// The shapes, with all that their checks are told.
struct Assignment {
  const Shapes& shapes;
  graph::Loading loading;
  validators::LanguageOptions options;
};

/// Where one graph comes from, and where its findings go.
struct Occasion {
  const validators::Outlets& outlets;
  const validators::GraphMapping* mapping = nullptr;
  Position start;
  std::uint64_t& checked_graphs;
};

std::unique_ptr<graph::GraphJudge> make_judge(const Assignment& assignment, Context& context,
                                              const Occasion& occasion);

}  // namespace yamlx::shacl
