#include "support/graph.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include "pipeline/schema_review.hpp"
#include "support/rig.hpp"
#include "yamlx/stream/graph_writers.hpp"

namespace yamlx::test {
namespace {

const std::string site = "http://t/";

void set_up(Rig& rig, const std::string& dialect, const Scene& scene) {
  for (const auto& [name, text] : scene.files) rig.serve(name, text);
  std::vector<std::string>& dialects = rig.options.dialects;
  if (!dialect.empty()) dialects.push_back(rig.serve("dialect", dialect));
  for (const std::string& other : scene.more_dialects)
    dialects.push_back(rig.serve(fmt::format("other{}", dialects.size()), other));
  rig.options.languages.all_types = scene.all_types;
  rig.options.parsing.read_size = scene.read_size;
}

std::string shortened(std::string line) {
  const std::vector<std::pair<std::string, std::string>> replacements{
      {fmt::format("<{}type>", rdf_namespace), "a"},
      {std::string(rdf_namespace), "rdf:"},
      {std::string(xsd_namespace), ""},
      {"http://a.ml/vocabularies/data#", ""},
      {"http://a.ml/vocabularies/", "aml:"},
      {"<" + site + "doc#", "#"},
      {"<" + site, ""},
      {"<t:", ""},
      {"<", ""},
      {">", ""}};
  for (const auto& [from, to] : replacements) {
    for (std::size_t at = 0; (at = line.find(from, at)) != std::string::npos; at += to.size())
      line.replace(at, from.size(), to);
  }
  return line.substr(0, line.size() - 2) + "\n";
}

std::string sorted_triples(Rig& rig, std::string_view instance) {
  const tools::Schemas schemas(rig.context, rig.options, tools::Schemas::Purpose::Conversion, rig.found);
  const auto check = schemas.all().front().schema->begin_run(rig.context, rig.outlets);
  TextSink sink;
  Output output(sink);
  const auto writer = make_ntriples_writer(output, check->mapping()->terms(), rig.context.budget());
  rig.send(instance,
           {.form = tools::Target::Form::Graph, .triples = writer.get(), .mapping = check->mapping()});
  output.flush();
  std::multiset<std::string> triples;
  std::istringstream lines(sink.text());
  for (std::string line; std::getline(lines, line);) triples.insert(shortened(line));
  return fmt::format("{}{}", rig.found.text, fmt::join(triples, ""));
}

class Codes final : public DiagnosticSink {
 public:
  void report(const Diagnostic& found) override {
    codes.push_back(fmt::format("{}:{} {}{}", found.position.line, found.position.column, found.code.name,
                                found.severity == Severity::Warning ? "?" : ""));
  }

  std::vector<std::string> codes;
};

}  // namespace

std::string dialect_with(std::string_view properties) {
  return R"(#%Dialect 1.0
dialect: Test
version: 1.0
external: {t: "t:"}
documents: {root: {encodes: Root}}
nodeMappings:
  Part:
    mapping:
      n: {propertyTerm: t.n, range: integer, mandatory: true}
      parts: {propertyTerm: t.part, range: Part, allowMultiple: true}
  Root:
    mapping:
      )" +
         std::string(properties) + "\n";
}

std::string dialect_of(std::string_view node_mappings, std::string_view documents, std::string_view rest) {
  std::string text = "#%Dialect 1.0\nnodeMappings:\n";
  std::istringstream lines{std::string(node_mappings.substr(node_mappings.starts_with('\n') ? 1 : 0))};
  for (std::string line; std::getline(lines, line);) text.append(" ").append(line).append("\n");
  return fmt::format("{}documents: {{{}}}\n{}\ndialect: Test\nversion: 1.0\nexternal: {{t: 't:'}}\n", text,
                     documents, rest);
}

std::string graph(const std::string& dialect, std::string_view instance, const Scene& scene) {
  Rig rig(scene.limits);
  set_up(rig, dialect, scene);
  return outcome(rig.context, [&] { return sorted_triples(rig, instance); });
}

std::string vocab_graph(std::string_view yaml) {
  Rig rig;
  rig.options.languages.vocab = "t:";
  return outcome(rig.context, [&] { return sorted_triples(rig, yaml); });
}

std::string findings(const std::string& dialect, std::string_view instance, const Scene& scene) {
  Rig rig(scene.limits);
  set_up(rig, dialect, scene);
  return outcome(rig.context, [&] { return rig.check({std::string(instance)}); });
}

std::string problems(const std::string& definition, const Scene& scene) {
  Rig rig(scene.limits);
  set_up(rig, "", scene);
  return outcome(rig.context, [&] {
    Codes found;
    tools::SchemaReview review(rig.context, rig.options, found);
    review.check({rig.context, rig.serve("dialect", definition)}, validators::NamedAs::Dialect);
    return fmt::format("{}", fmt::join(found.codes, ", "));
  });
}

}  // namespace yamlx::test
