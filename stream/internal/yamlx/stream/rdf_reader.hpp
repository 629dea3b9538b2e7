#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/rdf_node.hpp"

namespace yamlx {

/// Receives the statements of a graph in any order. Their texts are valid only during the call.
class RdfSink : Pinned {
 public:
  virtual ~RdfSink() = default;
  virtual void add_prefix(std::string_view name, std::string_view iri) = 0;

  /// The position is that of the object.
  virtual void add(const RdfNode& subject, std::string_view predicate, const RdfNode& object,
                   const Position& position) = 0;
};

enum class RdfSyntax : std::uint8_t { Turtle, NTriples };

/// Throws `InputError` for ill-formed input. `base` is the document's IRI.
void read_rdf(Context& context, ByteSource& source, RdfSyntax syntax, const std::string& base, RdfSink& sink);

}  // namespace yamlx
