#pragma once

#include <string>
#include <string_view>

#include "yamlx/options.hpp"
#include "yamlx/stream/rdf_reader.hpp"

namespace yamlx::test {

/// "line:column subject predicate object|datatype|language" for each statement, or the summary of the error.
std::string statements(std::string_view text, RdfReading reading = {}, const Limits& limits = {});

/// What `yamlx --to` makes of it, or nothing if it is ill-formed.
std::string converted_rdf(std::string_view text, InputFormat from, Format to);

}  // namespace yamlx::test
