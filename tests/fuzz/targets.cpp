#include "fuzz/targets.hpp"

#include <stdexcept>

#include "support/adl.hpp"
#include "support/graph.hpp"
#include "support/json_schema.hpp"
#include "support/pipeline.hpp"
#include "support/rdf.hpp"
#include "support/shacl.hpp"
#include "support/shex.hpp"
#include "support/yammm.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::test {
namespace {

using Parts = std::vector<std::string>;

/// Half of the inputs have no memory to spare, so that they go to disk.
Limits limits_for(const Parts& parts) {
  return {.memory = parts[0].size() % 2 * mebibyte, .max_expansion = 20'000};
}

void require_equal(const std::string& left, const std::string& right) {
  if (left != right) throw std::logic_error("these differ:\n" + left + "\n----\n" + right);
}

std::string yaml(const Parts& parts) {
  const Settings settings{.limits = limits_for(parts)};
  const std::string data = json(parts[0], settings);
  require_equal(data, json(parts[0], {.limits = {.max_expansion = settings.limits.max_expansion}}));
  return data + rewritten(parts[0]) +
         expanded(parts[0], {.limits = settings.limits, .parser = {.read_size = 7}});
}

/// The second part is the value of `v`.
std::string expression(const Parts& parts) {
  const std::string values = "--- @@vars\nv: " + parts[1] + "\n--- ";
  const Settings settings{.limits = limits_for(parts)};
  return json(values + "@@eval " + double_quoted(to_valid_utf8(parts[0])), settings) +
         expanded(values + "@@interpolate " + double_quoted("${" + to_valid_utf8(parts[0]) + "}"), settings);
}

std::string dialect(const Parts& parts) {
  const Scene scene{
      .files = {{"lib", parts[2]}}, .all_types = parts[1].size() % 2 == 0, .limits = limits_for(parts)};
  return parts[0].empty() ? ""
                          : problems(parts[0], scene) + graph(parts[0], parts[1], scene) +
                                findings(parts[0], parts[1], scene);
}

std::string shexc(const Parts& parts) {
  std::string shexj = converted(parts[0], SchemaFormat::Shexc, SchemaFormat::Shexj);
  if (!shexj.starts_with('{')) return shexj;
  const std::string again = converted(converted(shexj, SchemaFormat::Shexj, SchemaFormat::Shexc),
                                      SchemaFormat::Shexc, SchemaFormat::Shexj);
  if (!again.starts_with('{') && again.find(" limit: ") == std::string::npos) require_equal(shexj, again);
  const ShexScene scene{.options = {.max_search = 20'000, .triples_before_forgetting = 0},
                        .limits = limits_for(parts)};
  return shex_findings(parts[0], parts[1], ":n@:S", scene) +
         shex_findings_in_yaml(parts[0], "", parts[2], scene);
}

std::string shape_map(const Parts& parts) {
  return shex_findings("start = @:S :S { :p @:S * ; ^:q . ? } _:T LITERAL",
                       ":n :p :n, _:b; :q 1, 'a'@en ." + parts[1], parts[0]);
}

/// The parts are Turtle, TriG and N-Quads.
std::string turtle(const Parts& parts) {
  std::string results;
  for (std::size_t index = 0;
       const RdfSyntax syntax : {RdfSyntax::Turtle, RdfSyntax::TriG, RdfSyntax::NQuads}) {
    const std::string whole = statements(parts[index], {syntax});
    require_equal(whole, statements(parts[index++], {.syntax = syntax, .read_size = 7}));
    results += whole;
  }
  // What is written can be read, and has as many statements.
  const auto count_in = [](const std::string& text, InputFormat format) {
    return std::to_string(std::ranges::count(converted_rdf(text, format, Format::NTriples), '\n'));
  };
  const std::string count = count_in(parts[0], InputFormat::Turtle);
  require_equal(
      count, count_in(converted_rdf(parts[0], InputFormat::Turtle, Format::NTriples), InputFormat::NTriples));
  require_equal(count,
                count_in(converted_rdf(parts[0], InputFormat::Turtle, Format::Turtle), InputFormat::Turtle));
  return results + converted_rdf(parts[0], InputFormat::Turtle, Format::JsonLd);
}

/// The shapes, and data in Turtle and in YAML.
std::string shacl(const Parts& parts) {
  ShaclScene scene{.wants_results = parts[1].size() % 2 == 0,
                   .options = {.max_search = 20'000, .triples_before_forgetting = 0},
                   .limits = limits_for(parts)};
  const std::string in_turtle = shacl_findings(parts[0], parts[1], scene);
  scene.is_yaml = true;
  return in_turtle + shacl_findings(parts[0], parts[2], scene);
}

std::string yammm(const Parts& parts) {
  return yammm_findings(parts[0], {parts[1]}, limits_for(parts));
}

std::string adl(const Parts& parts) {
  return adl_objects({parts[0], parts[2]}, parts[1].size() % 2 == 0 ? "" : "A", limits_for(parts)) +
         adl_findings(parts[0], parts[1]);
}

/// The third part is a file of Kubernetes's definitions, or one that the schema may name.
std::string json_schema(const Parts& parts) {
  JsonSchemaScene scene{.options = {.formats = JsonSchemaOptions::Formats::Assert},
                        .files = {{"other", parts[2]}},
                        .limits = limits_for(parts),
                        .shows_notes = true};
  if (parts[0].empty()) scene.options.kubernetes = {"http://t/other"};
  return json_schema_findings(parts[0], parts[1], scene) +
         (parts[0].empty() ? "" : json_schema_problems(parts[0], scene));
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  static const std::map<std::string, FuzzTarget> targets{
      {"yaml", yaml},   {"expression", expression},   {"dialect", dialect},
      {"shexc", shexc}, {"shape-map", shape_map},     {"yammm", yammm},
      {"adl", adl},     {"json-schema", json_schema}, {"turtle", turtle},
      {"shacl", shacl}};
  return targets;
}

std::string run_fuzz_target(const std::string& name, const std::string& input) {
  constexpr std::string_view divider = "\n====\n";
  Parts parts(3);
  std::size_t start = 0;
  for (std::string& part : parts) {
    const std::size_t end = std::min(input.find(divider, start), input.size());
    part = input.substr(start, end - start);
    start = std::min(end + divider.size(), input.size());
  }
  return fuzz_targets().at(name)(parts);
}

}  // namespace yamlx::test
