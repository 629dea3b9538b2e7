#include "validators/shex/check/folding.hpp"

namespace yamlx::shex {

bool Folding::sign(Handle<Node> node, Handle<Arc> site) {
  const Arc arc = graph_.get(site);
  if (arc.predicate == Term::Unlisted) {
    signature_ = graph_.predicate_of(site);
    return true;
  }
  signature_ = bytes_of(arc.predicate);
  const std::vector<const Expression*>& values =
      schema_.predicates[static_cast<std::size_t>(arc.predicate)].values;
  bool satisfies_any = values.empty();
  for (const Expression* const value : values) {
    const bool does_satisfy = value == nullptr || judge_.typing().satisfies({node, arc.position}, *value);
    satisfies_any |= does_satisfy;
    signature_ += does_satisfy ? '+' : '-';
  }
  return satisfies_any;
}

}  // namespace yamlx::shex
