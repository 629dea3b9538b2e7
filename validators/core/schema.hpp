#pragma once

#include <cstdint>
#include <memory>

#include "validators/core/check.hpp"

namespace yamlx::validators {

/// What a schema must be shown, and how much of it at once.
struct Needs {
  enum class Input : std::uint8_t {
    Data,     ///< resolved events
    Triples,  ///< as its own `GraphMapping` makes them, and without the IRIs of nodes
    Graph,    ///< triples with their IRIs, or an RDF file
    /// The resolved documents that it claims, before the others become triples. It finds a schema for each,
    /// and so takes part only if none is named.
    ClaimedData,
  };

  /// What a verdict depends on.
  enum class Reach : std::uint8_t { Document, File, Run };

  Input input = Input::Data;
  Reach reach = Reach::Document;

  /// Nobody has named this schema. It takes part only if another needs its `GraphMapping`, or if there is no
  /// other.
  bool is_implied = false;

  /// Its check takes less time than parsing, so the parser gets a spare thread first.
  bool is_light = false;
};

/// A compiled schema. It never changes, so any number of runs may use it at once, on any threads. Its
/// positions are those of the `Context` that it was compiled in, which must outlive it.
class Schema : Pinned {
 public:
  virtual ~Schema() = default;

  [[nodiscard]] virtual Needs needs() const = 0;

  /// The run's context is that one, or continues its origins. The schema and both arguments outlive the
  /// check.
  [[nodiscard]] virtual std::unique_ptr<Check> begin_run(Context& context, const Outlets& outlets) const = 0;
};

}  // namespace yamlx::validators
