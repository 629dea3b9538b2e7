#pragma once

#include "validators/shex/check/judge.hpp"

namespace yamlx::shex {

/// Finds the nodes of a complete graph that are to be judged, and warns of those that seem to be missed.
class Selection {
 public:
  Selection(Context& context, const CompiledSchema& schema, Judge& judge)
      : context_(context),
        schema_(schema),
        judge_(judge),
        graph_(judge.graph()),
        checked_(context.budget()) {}

  void check_shape_map(const KeptText& map);

  /// RDF has no root. So without a shape map, the start applies to each subject that is no object.
  void check_top_subjects();

 private:
  void check_entry(const Association& association);
  void for_each_match(const Association& query, FunctionRef<void(Handle<Node>)> visit);
  void warn_of_absent(const Association& association);
  void warn_of_unchecked_subjects();

  Context& context_;
  const CompiledSchema& schema_;
  Judge& judge_;
  Graph& graph_;
  KeyStore<bool> checked_;  ///< the pairs of a node and a shape
  std::uint64_t absent_nodes_ = 0;
};

/// The shape of an entry, or null for the start. Throws `InputError` if there is none.
const Expression* shape_of(const CompiledSchema& schema, const Association& association);

}  // namespace yamlx::shex
