#pragma once

// What the exports to SHACL and ShExC share. Both write terms and literals as Turtle does.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "validators/values/dialect_pattern.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::dialect {

inline constexpr std::string_view shacl_namespace = "http://www.w3.org/ns/shacl#";

/// The node mappings that the documents of the given dialects can reach, each of which becomes a shape.
class ExportShapes {
 public:
  ExportShapes(const aml::Dialects& dialects, DiagnosticSink& warnings);

  [[nodiscard]] const aml::NodeMapping::List& mappings() const { return mappings_; }

  /// Whether a document encodes or declares nodes with it, so that no other shape may lead to them.
  [[nodiscard]] bool is_entry(const aml::NodeMapping& mapping) const;

  /// Whether `allOf`, `oneOf` or `conditional` names it.
  [[nodiscard]] bool is_combined(const aml::NodeMapping& mapping) const;

  /// Whether links give nodes its types without its properties.
  [[nodiscard]] bool is_link_target(const aml::NodeMapping& mapping) const;

  /// Its own, and the semantic extensions that apply to it.
  [[nodiscard]] std::vector<const aml::PropertyMapping*> properties_of(const aml::NodeMapping& mapping) const;

  void put_prefixes(Output& output, std::string_view keyword, std::string_view line_end) const;
  [[nodiscard]] std::string name_of(Term term) const;
  [[nodiscard]] std::string name_of(const aml::NodeMapping& mapping) const;
  [[nodiscard]] const std::string& iri_of(const aml::NodeMapping& mapping) const {
    return terms_.iri(mapping.iri);
  }
  [[nodiscard]] std::string rdf(std::string_view name) const {
    return name_of(std::string(rdf_namespace).append(name));
  }
  [[nodiscard]] std::string sh(std::string_view name) const {
    return name_of(std::string(shacl_namespace).append(name));
  }

  /// Its bounds as numbers. They are absent, with a warning, where other engines would compare differently.
  struct Bounds {
    std::optional<std::string> minimum;
    std::optional<std::string> maximum;
  };
  [[nodiscard]] Bounds bounds_of(const aml::PropertyMapping& property) const;

  /// Its pattern. That is absent, with a warning, if shapes cannot say the same.
  [[nodiscard]] std::optional<values::PortablePattern> pattern_of(const aml::PropertyMapping& property) const;

  /// Its enum, as the numbers that are compared by value and the terms that are compared as they are.
  struct Members {
    std::vector<std::string> numbers;
    std::vector<std::string> terms;
  };
  [[nodiscard]] Members members_of(const aml::PropertyMapping& property) const;

  /// Says that something is not exported.
  void warn(const Position& position, const std::string& message) const;

 private:
  [[nodiscard]] std::string name_of(std::string_view iri) const;
  [[nodiscard]] std::string literal(const aml::Facet& facet) const;
  void reach(const aml::NodeMapping* mapping);

  const aml::Dialects& dialects_;
  DiagnosticSink& warnings_;
  Terms terms_;
  aml::NodeMapping::List mappings_;
  std::map<const aml::NodeMapping*, bool> is_entry_;  ///< for all that have been reached
  aml::NodeMapping::List link_targets_;
  aml::NodeMapping::List combined_;
  mutable std::vector<Position> warned_;
};

/// The least number of values, if the property is there at all, and whether it has to be.
struct Cardinality {
  explicit Cardinality(const aml::PropertyMapping& property);

  std::uint64_t least = 0;
  bool may_be_absent = true;
};

/// The branches of its conditional, one of which each node satisfies. Empty if that says nothing.
aml::NodeMapping::List branches_of(const aml::NodeMapping& mapping);

/// Whether it is a union range, which has no name and so no shape of its own.
bool is_anonymous(const aml::NodeMapping& mapping);

}  // namespace yamlx::dialect
