#pragma once

#include <string>

#include "yamlx/stream/rdf_node.hpp"

namespace yamlx::graph {

/// An `RdfNode` that has its own texts, as those of a schema do.
struct OwnedTerm {
  static OwnedTerm of(const RdfNode& node) {
    return {node.kind, std::string(node.text), std::string(node.datatype), std::string(node.language)};
  }

  NodeKind kind = NodeKind::Iri;
  std::string text{};
  std::string datatype{};
  std::string language{};

  [[nodiscard]] RdfNode node() const { return {kind, text, datatype, language}; }
};

/// Appends bytes that are the same for equal terms, and only for those.
inline std::string& append_identity(std::string& key, const RdfNode& term) {
  key.append(term.text);
  // No text has this byte, since it is not UTF-8.
  if (term.kind == NodeKind::Literal)
    key.append(1, '\xFF').append(term.datatype).append(1, '\xFF').append(term.language);
  return key += static_cast<char>(term.kind);
}

}  // namespace yamlx::graph
