#pragma once

#include <memory>

#include "validators/core/codes.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code bad_enumeration{"bad-enum"};
inline constexpr Code not_exported{"not-exported"};
}  // namespace codes

/// The meaning of a dialect's ranges and facets.
class DialectConstraints final : public aml::Constraints {
 public:
  void check_facets(const aml::PropertyMapping& property, const Limits& limits,
                    DiagnosticSink& diagnostics) const override;
  [[nodiscard]] std::unique_ptr<TripleSink> make_validator(const aml::Dialects& dialects,
                                                           DiagnosticSink& diagnostics) const override;
};

/// Passes the triples on, so that its findings and those of `next` keep the order of the input.
std::unique_ptr<TripleSink> make_dialect_validator(const aml::Dialects& dialects, DiagnosticSink& diagnostics,
                                                   TripleSink& next);

// These write shapes for the graphs of the given dialects' instances. What a shape cannot say is a warning.
void export_shacl(const aml::Dialects& dialects, Output& output, DiagnosticSink& warnings);
void export_shexc(const aml::Dialects& dialects, Output& output, DiagnosticSink& warnings);

}  // namespace yamlx
