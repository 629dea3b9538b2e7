#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "yamlx/aml/dialect.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code unknown_key{"unknown-key"};
inline constexpr Code wrong_type{"wrong-type"};
}  // namespace codes

namespace aml {

struct MapperOptions {
  std::string base;  ///< the IRI of the instance document
  /// Besides its class term, give each node its node mapping's IRI and AML's element classes as types.
  bool all_types = false;
  /// How many documents with this base were mapped before. Each gets IRIs of its own.
  std::uint64_t earlier_documents = 0;
};

/// The stage that maps a resolved stream of dialect instances to triples. It reports what has no place in the
/// graph, such as an unknown key; whether the values are valid is for a validator to say. It throws
/// `RunError` for a document whose dialect is not loaded.
class Mapper : public EventSink {
 public:
  /// Empty documents are skipped, and do not count.
  [[nodiscard]] virtual std::uint64_t documents() const = 0;
};

std::unique_ptr<Mapper> make_mapper(const Dialects& dialects, MapperOptions options, TripleSink& next,
                                    DiagnosticSink& diagnostics);

}  // namespace aml
}  // namespace yamlx
