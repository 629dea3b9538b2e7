#pragma once

// Whether a text is in the lexical space of a datatype of XML Schema 1.1, part 2.

#include <string_view>

namespace yamlx::xsd {

bool is_decimal(std::string_view text);
bool is_long(std::string_view text);
bool is_date(std::string_view text);
bool is_time(std::string_view text);
bool is_date_time(std::string_view text);
bool is_duration(std::string_view text);

}  // namespace yamlx::xsd
