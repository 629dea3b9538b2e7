#include "validators/values/datatype.hpp"

#include <array>

#include "validators/text/characters.hpp"
#include "validators/values/number.hpp"
#include "validators/values/text_forms.hpp"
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

bool is_day_time_duration(std::string_view text) {
  return xsd::is_duration(text) &&
         text.substr(0, text.find('T')).find_first_of("YM") == std::string_view::npos;
}

bool is_year_month_duration(std::string_view text) {
  return xsd::is_duration(text) && text.find_first_of("DT") == std::string_view::npos;
}

bool has_zone(std::string_view date_time) {
  return date_time.find_first_of("Z+-", date_time.find('T')) != std::string_view::npos;
}

struct Known {
  std::string_view name;
  bool (*has_form)(std::string_view);
  Family family = Family::Other;
  std::string_view least{};
  std::string_view greatest{};
  xsd::Fields fields{};
};

constexpr Known moment(std::string_view name, xsd::Fields fields,
                       bool (*has_form)(std::string_view) = nullptr) {
  return {name, has_form, Family::Moment, "", "", fields};
}

constexpr std::array known{
    Known{"integer", is_integer, Family::Integer},
    Known{"double", is_double, Family::Double},
    Known{"boolean", is_boolean, Family::Boolean},
    Known{"decimal", xsd::is_decimal, Family::Decimal},
    Known{"float", is_double, Family::Float},
    moment("date", {true, true, true}),
    moment("dateTime", {true, true, true, true}),
    moment("dateTimeStamp", {true, true, true, true}, has_zone),
    moment("time", {.time = true}),
    moment("gYear", {.year = true}),
    moment("gYearMonth", {.year = true, .month = true}),
    moment("gMonth", {.month = true}),
    moment("gMonthDay", {.month = true, .day = true}),
    moment("gDay", {.day = true}),
    Known{"duration", xsd::is_duration, Family::Duration},
    Known{"dayTimeDuration", is_day_time_duration, Family::Duration},
    Known{"yearMonthDuration", is_year_month_duration, Family::Duration},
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
    Known{"hexBinary", is_hex_binary},
    Known{"base64Binary", is_base64_binary},
    Known{"normalizedString", is_normalized_string},
    Known{"token", is_token},
    Known{"language", is_language},
    Known{"NMTOKEN", is_name_token},
    Known{"Name", is_xml_name},
    Known{"NCName", is_name_without_colon},
    Known{"ID", is_name_without_colon},
    Known{"IDREF", is_name_without_colon},
    Known{"ENTITY", is_name_without_colon},
    Known{"QName", is_qualified_name},
    Known{"NOTATION", is_qualified_name},
    Known{"NMTOKENS", [](std::string_view list) { return text::all_parts(list, ' ', is_name_token); }},
    Known{"IDREFS", [](std::string_view list) { return text::all_parts(list, ' ', is_name_without_colon); }},
    Known{"ENTITIES",
          [](std::string_view list) { return text::all_parts(list, ' ', is_name_without_colon); }},
};

}  // namespace

Datatype::Datatype(std::string_view iri) {
  if (!iri.starts_with(xsd_namespace)) return;
  iri.remove_prefix(xsd_namespace.size());
  for (const Known& type : known) {
    if (type.name != iri) continue;
    family_ = type.family;
    has_form_ = type.has_form;
    fields_ = type.fields;
    least_ = type.least;
    greatest_ = type.greatest;
    return;
  }
}

bool Datatype::is_well_formed(std::string_view text) const {
  if (has_form_ != nullptr && !has_form_(text)) return false;
  if (family_ == Family::Moment) return xsd::moment_of(text, fields_).has_value();
  return (least_.empty() || Number::parse(text) >= Number::parse(least_)) &&
         (greatest_.empty() || Number::parse(text) <= Number::parse(greatest_));
}

std::string_view datatype_of(const RdfNode& literal) {
  if (!literal.datatype.empty()) return literal.datatype;
  return literal.language.empty() ? xsd_string : rdf_lang_string;
}

}  // namespace yamlx::values
