#include "support/shex.hpp"

#include "support/rig.hpp"

namespace yamlx::test {
namespace {

std::string with_prefixes(std::string_view text) {
  return "PREFIX : <t:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n" + std::string(text);
}

void set_up_shex(Rig& rig, std::string_view schema, const ShexScene& scene) {
  for (const auto& [name, text] : scene.files) rig.serve(name, text);
  rig.options.schemas = {rig.serve("schema", with_prefixes(schema))};
  rig.options.languages.shex = scene.options;
  rig.options.languages.shex.externals = {rig.serve("externals", with_prefixes(scene.externals))};
  rig.outlets.take_result = scene.take_result;
  rig.found.shows_notes = false;
}

}  // namespace

std::string shex_findings(std::string_view schema, std::string_view turtle, std::string_view map,
                          ShexScene scene) {
  if (!map.empty()) scene.options.shape_map = map;
  Rig rig(scene.limits);
  set_up_shex(rig, schema, scene);
  rig.options.base = "http://t/data";
  return outcome(rig.context, [&] { return rig.check({with_prefixes(turtle)}, "data.ttl"); });
}

std::string shex_findings_in_yaml(std::string_view schema, const std::string& dialect, std::string_view yaml,
                                  const ShexScene& scene) {
  Rig rig(scene.limits);
  set_up_shex(rig, schema, scene);
  if (dialect.empty()) {
    rig.options.languages.vocab = "t:";
  } else {
    rig.options.dialects = {rig.serve("dialect", dialect)};
  }
  return outcome(rig.context, [&] { return rig.check({std::string(yaml)}); });
}

std::string converted(std::string_view schema, SchemaFormat from, SchemaFormat to) {
  Rig rig;
  rig.options.schemas = {
      rig.serve("schema", from == SchemaFormat::Shexj ? std::string(schema) : with_prefixes(schema))};
  rig.options.schema_format = from;
  return outcome(rig.context, [&] {
    TextSink sink;
    Output output(sink);
    tools::export_schemas(rig.context, rig.options, to == SchemaFormat::Shexj ? "shexj" : "shexc", output,
                          rig.found);
    output.flush();
    return sink.text();
  });
}

}  // namespace yamlx::test
