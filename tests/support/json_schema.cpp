#include "support/json_schema.hpp"

#include "pipeline/schema_review.hpp"
#include "support/rig.hpp"

namespace yamlx::test {
namespace {

void set_json_schema_scene(Rig& rig, const JsonSchemaScene& scene) {
  for (const auto& [name, text] : scene.files) rig.serve(name, text);
  rig.options.languages.json_schema = scene.options;
  rig.options.schema_format = SchemaFormat::JsonSchema;
  rig.found.shows_notes = scene.shows_notes;
}

}  // namespace

std::string json_schema_findings(std::string_view schema, std::string_view yaml,
                                 const JsonSchemaScene& scene) {
  Rig rig(scene.limits);
  set_json_schema_scene(rig, scene);
  if (!schema.empty()) rig.options.schemas = {rig.serve("schema", std::string(schema))};
  const std::string result = outcome(rig.context, [&] { return rig.check({std::string(yaml)}); });
  return result == rig.found.text ? result : rig.found.text + result;
}

std::string json_schema_problems(std::string_view schema, const JsonSchemaScene& scene) {
  Rig rig(scene.limits);
  set_json_schema_scene(rig, scene);
  return outcome(rig.context, [&] {
    tools::SchemaReview review(rig.context, rig.options, rig.found);
    review.check({rig.context, rig.serve("schema", std::string(schema))}, validators::NamedAs::Schema);
    return rig.found.text;
  });
}

}  // namespace yamlx::test
