#pragma once

#include <cstdint>
#include <string_view>

namespace yamlx::values {

/// What is known of a datatype. Of one outside XML Schema that is nothing, and any text is well-formed.
class Datatype {
 public:
  enum class Family : std::uint8_t { Other, Integer, Decimal, Float, Double };

  Datatype() = default;
  explicit Datatype(std::string_view iri);

  [[nodiscard]] Family family() const { return family_; }
  [[nodiscard]] bool is_numeric() const { return family_ != Family::Other; }
  [[nodiscard]] bool is_well_formed(std::string_view text) const;

 private:
  Family family_ = Family::Other;
  bool (*has_form_)(std::string_view) = nullptr;
  std::string_view least_;  ///< of a type of integers; empty if it has no such bound
  std::string_view greatest_;
};

}  // namespace yamlx::values
