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

enum class InputFormat : std::uint8_t { Yaml, Json, Turtle, NTriples, Adl, TriG, NQuads };
enum class SchemaFormat : std::uint8_t { Shexc, Shexj, Shexr, Yammm, Adl, JsonSchema, Shacl };

struct JsonSchemaOptions {
  enum class Draft : std::uint8_t { V4, V6, V7, V2019_09, V2020_12 };
  enum class Formats : std::uint8_t { Assert, Ignore };

  std::optional<Draft> draft{};      ///< of a schema without `$schema`; else 2020-12
  std::optional<Formats> formats{};  ///< else as each schema's draft says
  std::vector<std::string> catalogs{};
  std::vector<std::string> kubernetes{};
  bool skip_unknown = false;
};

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
