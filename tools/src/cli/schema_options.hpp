#pragma once

// The parts of the command line that are made from the table of languages.

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/command_line.hpp"
#include "pipeline/languages.hpp"
#include "pipeline/options.hpp"

namespace yamlx::tools {

/// --schema and --schema-format.
void add_schema_options(CommandLine& line, RunOptions& options);

/// The options that the languages declare, under a heading for each.
void add_language_options(CommandLine& line, validators::LanguageOptions& options, OptionScope scope);

/// The choices of --export.
std::vector<std::pair<std::string, std::string_view>> export_formats();

/// The extensions of the files that --check-schema looks for in a folder.
std::vector<std::string_view> schema_extensions();

/// Whether RDF files are to be looked for in the folders among the inputs.
bool has_schema_for_rdf(const RunOptions& options);

}  // namespace yamlx::tools
