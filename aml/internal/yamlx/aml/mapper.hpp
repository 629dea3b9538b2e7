#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code no_member{"no-member"};
inline constexpr Code several_members{"several-members"};
inline constexpr Code unresolved_reference{"unresolved-reference"};
inline constexpr Code bad_link{"bad-link"};
inline constexpr Code bad_id{"bad-id"};
inline constexpr Code repeated_id{"repeated-id"};
}  // namespace codes

namespace aml {

struct MapperOptions {
  std::string base;  ///< the IRI of the instance document
  /// How many documents with this base were mapped before. Each gets IRIs of its own.
  std::uint64_t earlier_documents = 0;
  /// Whether the sink needs the IRIs and types of nodes. Without them, less work is done and less is held.
  bool with_iris = true;
  /// Besides its class term, give each node its node mapping's IRI and AML's element classes as types.
  bool all_types = false;
  /// Sends the resolved events of a library or fragment to the sink. By default it is parsed and resolved.
  std::function<void(ByteSource&, EventSink&)> read_linked{};
};

/// The stage that maps a resolved stream to triples. It reports what has no place in the graph, such as an
/// unknown key; whether the values are valid is for a validator to say.
class Mapper : public EventSink {
 public:
  /// Empty documents are skipped, and do not count.
  [[nodiscard]] virtual std::uint64_t documents() const = 0;
};

/// For instances of dialects. It throws `RunError` for a document whose dialect cannot be found or used.
std::unique_ptr<Mapper> make_mapper(Dialects& dialects, const MapperOptions& options, TripleSink& next,
                                    DiagnosticSink& diagnostics);

/// For YAML without a dialect: each key is a predicate under `vocabulary`, and each mapping a node. The
/// triples use only the terms that every `Terms` has.
std::unique_ptr<Mapper> make_vocab_mapper(std::string vocabulary, const Limits& limits,
                                          const MapperOptions& options, TripleSink& next);

/// The part of a document's automatic IRIs that this IRI lies in, such as "/encodes"; nothing if it cannot be
/// one of them. All documents of a stream share their areas, so a dialect has only a few.
std::optional<std::string_view> area_of(std::string_view iri, std::string_view document);

}  // namespace aml
}  // namespace yamlx
