#include "yamlx/stream/triple.hpp"

namespace yamlx {

Term Terms::intern(std::string_view iri) {
  const auto [entry, is_new] = terms_.emplace(iri, static_cast<Term>(iris_.size()));
  if (is_new) iris_.emplace_back(iri);
  return entry->second;
}

}  // namespace yamlx
