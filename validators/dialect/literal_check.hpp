#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validators/values/number.hpp"
#include "validators/values/pattern.hpp"
#include "yamlx/aml/dialects.hpp"

namespace yamlx::validators {

struct Violation {
  Code code;
  std::string message;
};

/// The range and the facets of one property mapping, prepared for checking its literals.
class LiteralCheck {
 public:
  LiteralCheck(const aml::PropertyMapping& property, const Limits& limits);

  /// Whether a literal with this datatype is valid whatever its text.
  [[nodiscard]] bool accepts_all(Term datatype) const { return datatype == unchecked_datatype_; }

  /// Appends what the literal violates. One of the wrong type is checked no further.
  void check(const Triple& literal, std::vector<Violation>& violations);

 private:
  [[nodiscard]] bool has_range_type(const Triple& literal) const;
  [[nodiscard]] bool is_member(const Triple& literal) const;
  void check_bounds(const Triple& literal, std::vector<Violation>& violations) const;
  void check_pattern(const Triple& literal, std::vector<Violation>& violations);
  [[nodiscard]] Violation not_a_member(const Triple& literal) const;

  const aml::PropertyMapping& property_;
  std::optional<Term> unchecked_datatype_;
  std::optional<values::Pattern> pattern_;
  std::optional<values::Number> minimum_;
  std::optional<values::Number> maximum_;
  std::vector<std::string_view> member_texts_;  ///< sorted
  std::vector<values::Number> member_numbers_;  ///< sorted
};

}  // namespace yamlx::validators
