#pragma once

#include <memory>

#include "validators/dialect/constraints.hpp"

namespace yamlx::dialect {

/// Checks the triples of dialect instances. It passes them on, so that its findings and those of later checks
/// keep the order of the input.
class DialectValidator : public TripleSink {
 public:
  /// Starts afresh, wherever the last file has stopped. `next` may be null.
  virtual void begin_file(TripleSink* next) = 0;
};

std::unique_ptr<DialectValidator> make_dialect_validator(const aml::Dialects& dialects,
                                                         const Constraints& constraints,
                                                         DiagnosticSink& diagnostics);

}  // namespace yamlx::dialect
