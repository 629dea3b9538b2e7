#pragma once

// The steps of compiling that follow the resolution of labels, in order. They throw `InputError`.

#include <map>

#include "validators/core/schema_errors.hpp"
#include "validators/shex/schema/compiled.hpp"

namespace yamlx::shex {

/// Finds the labels that stand for themselves, and refuses chains of them too long to follow. Sets
/// `reads_arcs`.
void check_references(CompiledSchema& schema, validators::SchemaErrors& errors);

struct TripleExpressions {
  std::map<std::string_view, const TripleExpr*> by_label;
  std::map<const TripleExpr*, const Constraint*> constraints;
};

/// Gives each shape its `Shape`.
void lay_out_shapes(CompiledSchema& schema, const TripleExpressions& triple_expressions);

/// Refuses recursion through negation. Sets `stratum`.
void stratify(CompiledSchema& schema);

}  // namespace yamlx::shex
