#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/validators/shex.hpp"

namespace yamlx::tools {

enum class ExitCode : std::uint8_t { Done = 0, BadInput = 1, CannotRun = 2 };

/// One of the options that fill the external scope.
struct External {
  enum class Kind : std::uint8_t { Yaml, String, File, Environment };

  Kind kind;
  std::string name{};
  std::string text{};  ///< the value, or the file's path
};

enum class InputFormat : std::uint8_t { Yaml, Json, Turtle, NTriples, Adl };

enum class Parser : std::uint8_t { Native, Libyaml };

/// What both tools take.
struct ChainOptions {
  std::vector<std::string> files;
  std::vector<External> externals;
  std::vector<std::string> include_dirs;
  std::vector<std::string> dialects;
  std::vector<std::string> schemas;
  std::string vocab;
  std::string base;
  std::string aspect;
  std::vector<std::pair<std::string, std::string>> mapped_urls;  ///< prefixes and their folders
  bool allow_net = false;
  std::uint64_t net_timeout_seconds = 30;
  Limits limits;
  std::uint64_t jobs = 1;
  std::optional<InputFormat> from;  ///< else by each file's extension
  Parser parser = Parser::Native;
  ParserOptions parsing;
  ResolveOptions resolve;
  bool raw = false;
  bool all_types = false;
  bool warns_of_repeated_keys = false;  ///< else they are errors
};

enum class Format : std::uint8_t { Yaml, Json, Events, NTriples, Turtle, JsonLd, None };

struct YamlxOptions {
  ChainOptions chain;
  Format format = Format::Yaml;
  std::string output = "-";
};

enum class ReportFormat : std::uint8_t { Text, Json, ShapeMap };

enum class ExportFormat : std::uint8_t { Shacl, Shexc, Shexj, Json, Markdown };

enum class SchemaFormat : std::uint8_t { Shexc, Shexj, Shexr, Yammm, Adl };

struct ShexOptions {
  std::optional<std::string> shape_map;
  std::string shape_map_file;
  std::vector<std::string> externals;
  bool whole_graph = false;
  std::uint64_t max_search = shex::ValidatorOptions().max_search;
};

struct ValidateOptions {
  ChainOptions chain;
  std::optional<SchemaFormat> schema_format;
  ShexOptions shex;
  std::string type;
  bool check_schema = false;
  std::optional<ExportFormat> export_format;
  ReportFormat report = ReportFormat::Text;
  std::uint64_t max_errors = 100;
  bool fail_fast = false;
  bool quiet = false;
  bool allow_empty = false;
};

inline constexpr std::string_view no_schema =
    "nothing to check against; name a --dialect FILE or a --schema FILE";

// Both return nothing if they have answered --help or --version, and throw `RunError` for wrong usage.
std::optional<YamlxOptions> parse_yamlx_options(int argc, const char* const* argv);
std::optional<ValidateOptions> parse_validate_options(int argc, const char* const* argv);

}  // namespace yamlx::tools
