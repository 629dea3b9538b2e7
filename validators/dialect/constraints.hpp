#pragma once

#include <map>
#include <string>

#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::dialect {

/// The meaning of the ranges and facets in one `aml::Dialects`. It keeps their compiled patterns.
class Constraints final : public aml::Constraints {
 public:
  /// `earlier` are those of the dialects that these extend.
  explicit Constraints(const Constraints* earlier = nullptr) : earlier_(earlier) {}

  void prepare_facets(const aml::PropertyMapping& property, const Limits& limits,
                      DiagnosticSink& diagnostics) override;
  [[nodiscard]] std::unique_ptr<TripleSink> make_validator(const aml::Dialects& dialects,
                                                           DiagnosticSink& diagnostics) const override;

  /// Null if the property has none, or has not been prepared.
  [[nodiscard]] const Pattern* pattern_of(const aml::PropertyMapping& property) const;

 private:
  const Constraints* earlier_;
  std::map<std::string, Pattern> patterns_;  ///< by their texts
};

}  // namespace yamlx::dialect
