#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "pipeline/options.hpp"

namespace yamlx::tools {

enum class ExitCode : std::uint8_t { Done = 0, BadInput = 1, CannotRun = 2 };

/// What both tools take.
struct ToolOptions {
  RunOptions run;
  bool allow_net = false;
  std::uint64_t net_timeout_seconds = 30;
  bool no_progress = false;
  bool stats = false;
};

struct YamlxOptions : ToolOptions {
  Format format = Format::Yaml;
  std::string output = "-";
};

enum class ReportFormat : std::uint8_t { Text, Json, Sarif, Github, Junit, Shacl, ShapeMap };

struct ValidateOptions : ToolOptions {
  bool check_schema = false;
  std::vector<std::string>
      named_as_schemas;  ///< those among the files of --check-schema that --schema has given
  std::optional<std::string_view> export_format;
  ReportFormat report = ReportFormat::Text;
  std::uint64_t max_errors = 100;
  bool fail_fast = false;
  bool quiet = false;
};

// Both return nothing if they have answered --help, --version or --manual. Wrong usage is a `RunError`.
std::optional<YamlxOptions> parse_yamlx_options(int argc, const char* const* argv);
std::optional<ValidateOptions> parse_validate_options(int argc, const char* const* argv);

}  // namespace yamlx::tools
