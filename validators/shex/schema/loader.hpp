#pragma once

#include <deque>
#include <span>

#include "validators/shex/shex.hpp"
#include "validators/shex/syntax/schema.hpp"

namespace yamlx::shex {

struct LoadedDocument {
  enum class Role : std::uint8_t { Given, Imported, Externals };

  Document document;
  Role role = Role::Given;
};

/// The files in order, and then what they import, each once. Throws `InputError`.
std::deque<LoadedDocument> load_documents(Context& context, std::span<const SchemaFile> files,
                                          std::span<const SchemaFile> externals);

}  // namespace yamlx::shex
