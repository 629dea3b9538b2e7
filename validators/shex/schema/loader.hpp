#pragma once

#include <deque>
#include <span>

#include "validators/core/schema_file.hpp"
#include "validators/shex/syntax/schema.hpp"

namespace yamlx::shex {

struct LoadedDocument {
  enum class Role : std::uint8_t { Given, Imported, Externals };

  Document document;
  Role role = Role::Given;
};

/// Reads one file alone. Without a format it is ShExJ for ".json", ShExR for ".ttl", and else ShExC.
Document read_document(Context& context, validators::SchemaFile& file);

/// The files in order, and then what they import, each once. Both throw `InputError`.
std::deque<LoadedDocument> load_documents(Context& context, std::span<validators::SchemaFile> files,
                                          std::span<validators::SchemaFile> externals,
                                          DiagnosticSink& problems);

}  // namespace yamlx::shex
