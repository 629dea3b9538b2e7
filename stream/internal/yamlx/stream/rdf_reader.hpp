#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/rdf_node.hpp"

namespace yamlx {

/// A blank node that has no label in the text gets one that starts with "-", as no written one can.
constexpr bool is_unlabelled(const RdfNode& node) {
  return node.kind == NodeKind::Blank && node.text.starts_with('-');
}

struct RdfStatement {
  RdfNode subject{};
  std::string_view predicate{};
  RdfNode object{};
  Position subject_position{};
  Position position{};  ///< of the object
};

/// Receives the statements of a graph in any order. Their texts are valid only during the call.
class RdfSink : Pinned {
 public:
  virtual ~RdfSink() = default;
  virtual void add_prefix(std::string_view name, std::string_view iri) = 0;
  virtual void add(const RdfStatement& statement) = 0;

  /// The input has stalled: pass on whatever is finished.
  virtual void flush() {}
  virtual void end_file() {}
};

enum class RdfSyntax : std::uint8_t { Turtle, NTriples, TriG, NQuads };

/// By `RdfSyntax`.
inline constexpr std::array<std::string_view, 4> rdf_extensions{".ttl", ".nt", ".trig", ".nq"};

constexpr std::optional<RdfSyntax> rdf_syntax_of(std::string_view extension) {
  const auto* const found = std::ranges::find(rdf_extensions, extension);
  return found != rdf_extensions.end() ? std::optional(static_cast<RdfSyntax>(found - rdf_extensions.begin()))
                                       : std::nullopt;
}

struct RdfReading {
  RdfSyntax syntax = RdfSyntax::Turtle;
  std::string base{};      ///< the document's IRI
  std::string encoding{};  ///< as `ParserOptions::encoding`
  /// From 1, for one of several files that are joined. It becomes part of the labels of their blank nodes.
  std::uint64_t file_number = 0;
  std::size_t read_size = std::size_t{64} * 1024;
};

/// Reads all graphs of a file as one. Throws `InputError` for ill-formed input, and `RunError` for RDF 1.2.
void read_rdf(Context& context, ByteSource& source, const RdfReading& reading, RdfSink& sink);

}  // namespace yamlx
