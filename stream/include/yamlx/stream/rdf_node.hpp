#pragma once

#include <cstdint>
#include <string_view>

namespace yamlx {

enum class NodeKind : std::uint8_t { Iri, Blank, Literal };

/// An RDF term.
struct RdfNode {
  NodeKind kind = NodeKind::Iri;
  std::string_view text{};      ///< the IRI, the label without "_:", or the lexical form
  std::string_view datatype{};  ///< empty for a string, with or without a language
  std::string_view language{};

  friend bool operator==(const RdfNode&, const RdfNode&) = default;
};

}  // namespace yamlx
