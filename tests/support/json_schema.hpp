#pragma once

#include <map>
#include <string>
#include <string_view>

#include "yamlx/options.hpp"

namespace yamlx::test {

struct JsonSchemaScene {
  JsonSchemaOptions options{};
  std::map<std::string, std::string> files{};  ///< served as http://t/NAME
  Limits limits{};
  bool shows_notes = false;
};

/// The findings in a YAML text, or why it cannot be checked. Without a schema, the text must find its own.
std::string json_schema_findings(std::string_view schema, std::string_view yaml,
                                 const JsonSchemaScene& scene = {});

/// What --check-schema says.
std::string json_schema_problems(std::string_view schema, const JsonSchemaScene& scene = {});

}  // namespace yamlx::test
