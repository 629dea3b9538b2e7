#pragma once

// Replacements for YAML::LoadFile and YAML::LoadAllFromFile that expand annotations and apply "<<". They
// throw what those throw: YAML::BadFile for an unreadable file, and YAML::ParserException for a mistake.

#include <yaml-cpp/yaml.h>

#include <map>
#include <string>
#include <vector>

#include "yamlx/stream/context.hpp"

namespace yamlx {

/// The external scope: the value of each alias that the file does not define.
using ExternalNodes = std::map<std::string, YAML::Node>;

/// The first document, or a null node if there is none.
YAML::Node load_file(const std::string& path, const ExternalNodes& externals = {}, const Limits& limits = {});

std::vector<YAML::Node> load_all_from_file(const std::string& path, const ExternalNodes& externals = {},
                                           const Limits& limits = {});

}  // namespace yamlx
