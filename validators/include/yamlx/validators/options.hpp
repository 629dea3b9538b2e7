#pragma once

// The parts of `Options` that name schema languages.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "yamlx/validators/shex_actions.hpp"

namespace yamlx {

enum class InputFormat : std::uint8_t { Yaml, Json, Turtle, NTriples, Adl };
enum class SchemaFormat : std::uint8_t { Shexc, Shexj, Shexr, Yammm, Adl };

struct ShexOptions {
  std::optional<std::string> shape_map{};
  std::string shape_map_file{};
  std::vector<std::string> externals{};
  std::map<std::string, shex::Extension, std::less<>> extensions{};  ///< by their IRIs
  bool whole_graph = false;
  std::uint64_t max_search = shex::default_max_search;

  // For the library's own use.
  /// After so many triples of an instance, a node that only its parent can reach is forgotten when it ends.
  std::uint64_t triples_before_forgetting = 50'000;
};

}  // namespace yamlx
