#pragma once

// What is done with one schema file, whatever its language.

#include <optional>
#include <string>

#include "chain.hpp"
#include "yamlx/validators/shex.hpp"
#include "yamlx/validators/yammm.hpp"

namespace yamlx::tools {

struct SchemaFile {
  DocumentAddress address;
  std::optional<SchemaFormat> format;  ///< none if neither its name nor --schema-format tells

  [[nodiscard]] shex::SchemaFile as_shex() const;
};

/// Of a JSON file, the format is told by its keys.
SchemaFile find_schema(Context& context, Chain& chain, const std::string& name,
                       std::optional<SchemaFormat> format);

/// Reports its problems. Throws `RunError` if it cannot be used.
std::unique_ptr<const yammm::Schema> load_yammm(Context& context, const SchemaFile& file,
                                                DiagnosticSink& problems);

/// For --check-schema. A file of no other format is a dialect or a vocabulary.
void check_schema(Context& context, Chain& chain, const std::string& name, const ValidateOptions& options,
                  DiagnosticSink& findings);

/// For --export.
void export_schema(Context& context, Chain& chain, const ValidateOptions& options, Output& output,
                   DiagnosticSink& problems);

}  // namespace yamlx::tools
