#pragma once

#include <cstdint>
#include <string_view>

#include "yamlx/stream/lexical_forms.hpp"
#include "yamlx/stream/rdf_node.hpp"

namespace yamlx::values {

/// What is known of a datatype. Of one outside XML Schema that is nothing, and any text is well-formed.
class Datatype {
 public:
  enum class Family : std::uint8_t { Other, Integer, Decimal, Float, Double, Boolean, Moment, Duration };

  Datatype() = default;
  explicit Datatype(std::string_view iri);

  [[nodiscard]] Family family() const { return family_; }
  [[nodiscard]] bool is_exact() const { return family_ == Family::Integer || family_ == Family::Decimal; }
  [[nodiscard]] bool is_numeric() const {
    return is_exact() || family_ == Family::Float || family_ == Family::Double;
  }
  [[nodiscard]] xsd::Fields fields() const { return fields_; }
  [[nodiscard]] bool is_well_formed(std::string_view text) const;

 private:
  Family family_ = Family::Other;
  bool (*has_form_)(std::string_view) = nullptr;
  xsd::Fields fields_;      ///< of a `Moment`
  std::string_view least_;  ///< of a type of integers; empty if it has no such bound
  std::string_view greatest_;
};

/// The IRI of a literal's datatype, also if that is one of the two for strings.
std::string_view datatype_of(const RdfNode& literal);

}  // namespace yamlx::values
