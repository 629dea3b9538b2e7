#include "literal_range.hpp"

#include <array>

#include "yamlx/stream/lexical_forms.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::aml {
namespace {

struct RangeInfo {
  std::string_view name;
  std::string_view other_name;
  std::string_view datatype;  ///< a name in XSD, or an IRI
  std::string_view description;
};

// In the order of `LiteralRange`.
constexpr std::array ranges{
    RangeInfo{"string", "guid", "string", "a string"},
    RangeInfo{"boolean", "", "boolean", "a boolean (true or false)"},
    RangeInfo{"integer", "", "integer", "an integer"},
    RangeInfo{"double", "", "double", "a number"},
    RangeInfo{"long", "", "long", "a 64-bit integer"},
    RangeInfo{"float", "", "float", "a number"},
    RangeInfo{"decimal", "", "decimal", "a decimal number without an exponent"},
    RangeInfo{"number", "", "http://a.ml/vocabularies/shapes#number", "a number"},
    RangeInfo{"date", "", "date", "a date (like 2024-12-31)"},
    RangeInfo{"dateTime", "", "dateTime", "a date and time (like 2024-12-31T23:59:00Z)"},
    RangeInfo{"time", "", "time", "a time (like 23:59:00)"},
    RangeInfo{"duration", "", "duration", "a duration (like P1DT12H)"},
    RangeInfo{"uri", "anyUri", "anyURI", "a URI"},
    RangeInfo{"any", "anyType", "anyType", "a scalar"},
    RangeInfo{"link", "", "http://a.ml/vocabularies/shapes#link", "an IRI"},
};
static_assert(ranges.size() == static_cast<std::size_t>(LiteralRange::Link) + 1);
static_assert(datatype_of(LiteralRange::Double) == Term::XsdDouble);

bool fits(ScalarType type, LiteralRange range) {
  switch (range) {
    case LiteralRange::Integer:
    case LiteralRange::Long: return is_number(type) && type != ScalarType::Float;
    case LiteralRange::Boolean: return type == ScalarType::Boolean;
    case LiteralRange::Float:
    case LiteralRange::Double:
    case LiteralRange::Decimal:
    case LiteralRange::Number: return is_number(type);
    default: return type == ScalarType::String;
  }
}

LiteralRange own_range(ScalarType type) {
  if (type == ScalarType::Boolean) return LiteralRange::Boolean;
  if (type == ScalarType::Float) return LiteralRange::Float;
  return is_number(type) ? LiteralRange::Integer : LiteralRange::String;
}

LiteralRange range_under_any(const Event& scalar) {
  if (scalar.type == ScalarType::String && scalar.style == Style::Plain) {
    if (xsd::is_date(scalar.text)) return LiteralRange::Date;
    if (xsd::is_date_time(scalar.text)) return LiteralRange::DateTime;
  }
  return own_range(scalar.type);
}

}  // namespace

std::optional<LiteralRange> find_literal_range(std::string_view name) {
  for (std::size_t index = 0; index < ranges.size() && !name.empty(); ++index) {
    if (ranges[index].name == name || ranges[index].other_name == name) {
      return static_cast<LiteralRange>(index);
    }
  }
  return std::nullopt;
}

void consider_literal_ranges(SpellingGuess& guess) {
  for (const RangeInfo& range : ranges) guess.consider(range.name);
}

std::string literal_range_names() {
  std::string names;
  for (const RangeInfo& range : ranges) names.append(names.empty() ? "" : ", ").append(range.name);
  return names;
}

void intern_datatypes(Terms& terms) {
  for (const RangeInfo& range : ranges) {
    const bool is_iri = range.datatype.find(':') != std::string_view::npos;
    terms.intern(std::string(is_iri ? "" : xsd_namespace).append(range.datatype));
  }
}

std::string_view describe_range(const PropertyMapping& property) {
  if (property.node_range == nullptr)
    return ranges[static_cast<std::size_t>(property.literal_range)].description;
  return property.is_link && !property.nesting ? "a link" : "a mapping";
}

Literal to_literal(const Event& scalar, LiteralRange range, std::string& buffer) {
  // Under `string` any scalar is its text, so that `version: 1.10` keeps its zero.
  if (range == LiteralRange::String || range == LiteralRange::Link) return {scalar.text, range};
  if (range == LiteralRange::Any) return {canonical_text(scalar, buffer), range_under_any(scalar)};
  return {canonical_text(scalar, buffer), fits(scalar.type, range) ? range : own_range(scalar.type)};
}

}  // namespace yamlx::aml
