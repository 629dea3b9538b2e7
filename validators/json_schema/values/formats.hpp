#pragma once

#include <string_view>

namespace yamlx::json_schema {

/// A value of the keyword `format`.
struct Format {
  std::string_view name;
  std::string_view expected;  ///< for a message, as in "an IPv4 address"
  bool (*accepts)(std::string_view text);
  bool is_for_numbers = false;  ///< it then gets their canonical text
};

/// Each gives null for an unknown name.
const Format* standard_format(std::string_view name);
const Format* kubernetes_format(std::string_view name);

}  // namespace yamlx::json_schema
