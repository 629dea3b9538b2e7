#pragma once

#include <optional>
#include <vector>

#include "yamlx/stream/terms.hpp"

namespace yamlx::graph {

/// What the judge of a graph is going to look at. The loaders may leave out the rest.
struct Interest {
  struct Predicate {
    bool is_read = false;      ///< its arcs matter
    bool is_followed = false;  ///< so do the arcs of its objects
  };

  const Terms* terms = nullptr;         ///< of the graph
  std::vector<Predicate> predicates{};  ///< by term
  bool reads_all_predicates = false;
  bool reads_incoming_arcs = false;    ///< so equal literals must be one node
  std::optional<Term> far_reaching{};  ///< a predicate whose triples may change the verdict on any node

  [[nodiscard]] Predicate in(Term predicate) const {
    return predicate == Term::Unlisted ? Predicate{} : predicates[static_cast<std::size_t>(predicate)];
  }
};

}  // namespace yamlx::graph
