#pragma once

#include "yaml/characters.hpp"

namespace yamlx {

/// A plain scalar that starts with any other byte is a string, in both versions of YAML.
inline constexpr yaml::CharacterSet may_start_non_string{"0123456789+-.~nNtTfFyYoO"};

}  // namespace yamlx
