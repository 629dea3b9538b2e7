#pragma once

#include <string>

#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::graph {

/// Where an instance's automatic IRIs may still be named. Once a node has gone unlisted, nothing can tell
/// which IRI it had, so no name may fall in its area. Once a name has, no node there goes unlisted.
class Areas {
 public:
  explicit Areas(MemoryBudget& budget) : states_(budget) {}

  void set_document(std::string_view iri) { document_ = iri; }

  /// Whether the instance may write this IRI, which it may not if an unlisted node could have had it.
  bool may_name(std::string_view iri) { return claim(iri, State::Named); }

  /// Whether the node with this automatic IRI may stay unlisted.
  bool may_leave_unlisted(std::string_view iri) {
    if (!last_stem_.empty() && iri.starts_with(last_stem_)) return true;
    if (!claim(iri, State::Unlisted)) return false;
    if (const std::optional<std::string_view> area = aml::area_of(iri, document_); area && !area->empty()) {
      last_stem_.assign(iri.begin(), area->end()).push_back('/');
    }
    return true;
  }

 private:
  enum class State : std::uint8_t { Named, Unlisted };

  bool claim(std::string_view iri, State state) {
    const std::optional<std::string_view> area = aml::area_of(iri, document_);
    return area ? states_.insert(*area, state).value_or(state) == state : state == State::Named;
  }

  std::string document_;
  KeyStore<State> states_;
  std::string last_stem_;  ///< all IRIs that start with it are in an area with unlisted nodes
};

}  // namespace yamlx::graph
