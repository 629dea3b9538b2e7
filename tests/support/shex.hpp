#pragma once

// Runs ShEx. Each schema and graph has the prefixes ":" for "t:" and "xsd:", on a first line of their own.

#include <map>
#include <string>
#include <string_view>

#include "validators/core/check.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx::test {

struct ShexScene {
  ShexOptions options{};
  std::function<void(const validators::NodeResult&)> take_result{};
  std::map<std::string, std::string> files{};  ///< to import, by their names below http://t/
  std::string externals{};
  Limits limits{};
};

/// A graph that has :n, and says nothing of it.
constexpr std::string_view bare_node = ":other :mentions :n .";

/// The findings for a graph in Turtle, one on each line and without their notes. With no map, the start
/// applies.
std::string shex_findings(std::string_view schema, std::string_view turtle, std::string_view map = ":n@:S",
                          ShexScene scene = {});

/// The same for YAML: an instance of the dialect, or without one under the vocabulary "t:".
std::string shex_findings_in_yaml(std::string_view schema, const std::string& dialect, std::string_view yaml,
                                  const ShexScene& scene = {});

/// The schema in another syntax, or the summary of the error.
std::string converted(std::string_view schema, SchemaFormat from, SchemaFormat to);

}  // namespace yamlx::test
