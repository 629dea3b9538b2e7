#include "validators/values/datatype.hpp"

#include <array>

#include "validators/values/number.hpp"
#include "yamlx/stream/lexical_forms.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::values {
namespace {

using Family = Datatype::Family;

bool is_integer(std::string_view text) {
  return xsd::is_decimal(text) && text.find('.') == std::string_view::npos;
}

// As in XML Schema 1.0, which SPARQL's casts follow, there is no "+INF".
bool is_double(std::string_view text) {
  const std::size_t exponent = text.find_first_of("eE");
  if (exponent != std::string_view::npos)
    return xsd::is_decimal(text.substr(0, exponent)) && is_integer(text.substr(exponent + 1));
  return xsd::is_decimal(text) || text == "INF" || text == "-INF" || text == "NaN";
}

bool is_boolean(std::string_view text) {
  return text == "true" || text == "false" || text == "1" || text == "0";
}

struct Known {
  std::string_view name;
  bool (*has_form)(std::string_view);
  Family family = Family::Other;
  std::string_view least{};
  std::string_view greatest{};
};

constexpr std::array known{
    Known{"integer", is_integer, Family::Integer},
    Known{"double", is_double, Family::Double},
    Known{"boolean", is_boolean},
    Known{"decimal", xsd::is_decimal, Family::Decimal},
    Known{"float", is_double, Family::Float},
    Known{"date", xsd::is_date},
    Known{"dateTime", xsd::is_date_time},
    Known{"time", xsd::is_time},
    Known{"duration", xsd::is_duration},
    Known{"long", is_integer, Family::Integer, "-9223372036854775808", "9223372036854775807"},
    Known{"int", is_integer, Family::Integer, "-2147483648", "2147483647"},
    Known{"short", is_integer, Family::Integer, "-32768", "32767"},
    Known{"byte", is_integer, Family::Integer, "-128", "127"},
    Known{"nonNegativeInteger", is_integer, Family::Integer, "0"},
    Known{"positiveInteger", is_integer, Family::Integer, "1"},
    Known{"nonPositiveInteger", is_integer, Family::Integer, "", "0"},
    Known{"negativeInteger", is_integer, Family::Integer, "", "-1"},
    Known{"unsignedLong", is_integer, Family::Integer, "0", "18446744073709551615"},
    Known{"unsignedInt", is_integer, Family::Integer, "0", "4294967295"},
    Known{"unsignedShort", is_integer, Family::Integer, "0", "65535"},
    Known{"unsignedByte", is_integer, Family::Integer, "0", "255"},
};

}  // namespace

Datatype::Datatype(std::string_view iri) {
  if (!iri.starts_with(xsd_namespace)) return;
  iri.remove_prefix(xsd_namespace.size());
  for (const Known& type : known) {
    if (type.name != iri) continue;
    family_ = type.family;
    has_form_ = type.has_form;
    least_ = type.least;
    greatest_ = type.greatest;
    return;
  }
}

bool Datatype::is_well_formed(std::string_view text) const {
  if (has_form_ != nullptr && !has_form_(text)) return false;
  return (least_.empty() || Number::parse(text) >= Number::parse(least_)) &&
         (greatest_.empty() || Number::parse(text) <= Number::parse(greatest_));
}

}  // namespace yamlx::values
