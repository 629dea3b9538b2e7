#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validators/values/bounds.hpp"
#include "validators/values/enumeration.hpp"
#include "validators/values/number.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::dialect {

struct Violation {
  Code code;
  std::string message;
};

/// The range and the facets of one property mapping, prepared for checking its literals.
class LiteralCheck {
 public:
  /// `pattern` is the property's, or null if it has none.
  LiteralCheck(const aml::PropertyMapping& property, const Pattern* pattern);

  /// Whether a literal with this datatype is valid whatever its text.
  [[nodiscard]] bool accepts_all(Term datatype) const { return datatype == unchecked_datatype_; }

  /// Appends what the literal violates. One of the wrong type is checked no further.
  void check(const Triple& literal, PatternMatcher& matcher, std::vector<Violation>& violations) const;

  /// What to add to the message if it is shown. This may take long.
  [[nodiscard]] std::string hint_for(const Violation& violation, const Triple& literal) const;

 private:
  [[nodiscard]] bool has_range_type(const Triple& literal) const;
  [[nodiscard]] bool is_member(const Triple& literal) const;
  void check_bounds(const Triple& literal, std::vector<Violation>& violations) const;
  void check_pattern(const Triple& literal, PatternMatcher& matcher,
                     std::vector<Violation>& violations) const;
  [[nodiscard]] bool may_equal(const aml::Facet& member, ScalarType type) const;

  const aml::PropertyMapping& property_;
  std::optional<Term> unchecked_datatype_;
  const Pattern* pattern_;
  values::Bounds<values::Number> bounds_;
  values::Enumeration members_;
  values::Enumeration numbers_;  ///< the members that are compared by value
  std::string listed_members_;
};

}  // namespace yamlx::dialect
