#pragma once

#include <memory>

#include "validators/core/language.hpp"

namespace yamlx::json_schema {

/// The schema in a file, for all documents.
std::unique_ptr<const validators::Schema> make_named_schema(validators::SchemaFile& file,
                                                            const validators::Compilation& compilation);

/// What finds a schema for each document, with the catalogs and the definitions of kinds that the options
/// name.
std::unique_ptr<const validators::Schema> make_schema_finder(const validators::Compilation& compilation);

/// For --check-schema.
void review_schema(validators::SchemaFile& file, const validators::Compilation& compilation);

}  // namespace yamlx::json_schema
