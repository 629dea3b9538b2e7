#pragma once

// The meta-schemas of the five drafts, which the build takes from the package python3-jsonschema.

#include <optional>
#include <string_view>

#include "validators/json_schema/schema/keywords.hpp"

namespace yamlx::json_schema {

/// The draft that a `$schema` names, in any of the spellings that are in use.
std::optional<Draft> draft_named_by(std::string_view iri);

/// Whether a `$schema` says "JSON Schema" and names no draft.
bool names_any_draft(std::string_view iri);

std::string_view meta_schema_iri(Draft draft);

/// The text of the meta-schema of a draft or a vocabulary.
std::optional<std::string_view> built_in_schema(std::string_view iri);

}  // namespace yamlx::json_schema
