#include "support/shacl.hpp"

#include "support/rig.hpp"

namespace yamlx::test {

std::string shacl_findings(std::string_view shapes, std::string_view data, const ShaclScene& scene) {
  const std::string prefixes =
      "PREFIX : <t:> PREFIX sh: <http://www.w3.org/ns/shacl#> PREFIX rdfs: "
      "<http://www.w3.org/2000/01/rdf-schema#> "
      "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";
  Rig rig(scene.limits);
  rig.options.schemas = {rig.serve("shapes.ttl", prefixes + std::string(shapes))};
  rig.options.languages.shex = scene.options;
  rig.options.languages.wants_shacl_results = scene.wants_results;
  if (scene.is_yaml) rig.options.languages.vocab = "t:";
  rig.found.shows_notes = scene.shows_notes;
  const std::string result = outcome(rig.context, [&] {
    return scene.is_yaml ? rig.check({std::string(data)})
                         : rig.check({prefixes + std::string(data)}, "data.ttl");
  });
  return result == rig.found.text ? result : rig.found.text + result;
}

}  // namespace yamlx::test
