#include "validators/dialect/constraints.hpp"

#include "validators/dialect/codes.hpp"
#include "validators/dialect/dialect_validator.hpp"
#include "validators/dialect/literal_check.hpp"
#include "validators/values/dialect_pattern.hpp"

namespace yamlx::dialect {

void Constraints::prepare_facets(const aml::PropertyMapping& property, const Limits& limits,
                                 DiagnosticSink& diagnostics) {
  if (property.pattern && pattern_of(property) == nullptr)
    patterns_.try_emplace(property.pattern->text,
                          values::dialect_pattern(property.pattern->text, property.pattern->position));
  if (!property.enumeration) return;
  const LiteralCheck check(property, pattern_of(property));
  PatternMatcher matcher(limits);
  for (const aml::Facet& member : *property.enumeration) {
    std::vector<Violation> violations;
    if (property.node_range != nullptr) {
      violations.push_back({codes::wrong_type, "expected a mapping, found a scalar"});
    } else {
      check.check({.text = member.value, .object = aml::datatype_of(member.datatype)}, matcher, violations);
    }
    if (violations.empty()) continue;
    diagnostics.report(
        {codes::bad_enumeration, member.position,
         "this member of the enum is no valid value of its property: " + violations.front().message});
  }
}

std::unique_ptr<TripleSink> Constraints::make_validator(const aml::Dialects& dialects,
                                                        DiagnosticSink& diagnostics) const {
  return make_dialect_validator(dialects, *this, diagnostics);
}

const Pattern* Constraints::pattern_of(const aml::PropertyMapping& property) const {
  if (!property.pattern) return nullptr;
  if (const auto own = patterns_.find(property.pattern->text); own != patterns_.end()) return &own->second;
  return earlier_ != nullptr ? earlier_->pattern_of(property) : nullptr;
}

}  // namespace yamlx::dialect
