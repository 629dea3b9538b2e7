#include "validators/json_schema/schema/meta_schemas.hpp"

#include <array>

#include "embedded_meta_schemas.hpp"  // made by CMake
#include "validators/text/characters.hpp"

namespace yamlx::json_schema {
namespace {

constexpr std::array<std::string_view, 5> iris_by_draft{
    "http://json-schema.org/draft-04/schema", "http://json-schema.org/draft-06/schema",
    "http://json-schema.org/draft-07/schema", "https://json-schema.org/draft/2019-09/schema",
    "https://json-schema.org/draft/2020-12/schema"};

/// What follows the specification's host, without an empty fragment. Empty for any other host.
std::string_view path_at_specification(std::string_view iri) {
  if (!text::take_prefix(iri, "https://")) text::take_prefix(iri, "http://");
  text::take_prefix(iri, "www.");
  return text::take_prefix(iri, "json-schema.org/") ? iri.substr(0, iri.find_last_not_of("#/") + 1) : "";
}

}  // namespace

std::optional<Draft> draft_named_by(std::string_view iri) {
  const std::string_view path = path_at_specification(iri);
  for (std::size_t draft = 0; draft < iris_by_draft.size(); ++draft) {
    if (path == path_at_specification(iris_by_draft[draft])) return static_cast<Draft>(draft);
  }
  return std::nullopt;
}

bool names_any_draft(std::string_view iri) {
  return path_at_specification(iri) == "schema";
}

std::string_view meta_schema_iri(Draft draft) {
  return iris_by_draft[static_cast<std::size_t>(draft)];
}

std::optional<std::string_view> built_in_schema(std::string_view iri) {
  std::string_view path = path_at_specification(names_any_draft(iri) ? iris_by_draft.back() : iri);
  // The package lacks this one, which allows the same schemas as the other.
  if (path == "draft/2020-12/meta/format-assertion") path = "draft/2020-12/meta/format-annotation";
  for (const auto& [id, text] : embedded_meta_schemas) {
    if (path_at_specification(id) == path) return text;
  }
  return std::nullopt;
}

}  // namespace yamlx::json_schema
