#include "support/graph.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include "support/pipeline.hpp"
#include "validators/dialect/dialect.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/graph_writers.hpp"

namespace yamlx::test {
namespace {

const std::string site = "http://t/";

struct Run {
  explicit Run(const Scene& run_scene) : scene(run_scene), context(scene.limits) { serve(context, scene); }

  void load(const std::string& dialect) {
    TextSource first(dialect, "dialect.yaml");
    if (!dialect.empty()) dialects.load(address_of("dialect"), first);
    for (const std::string& other : scene.more_dialects) {
      TextSource source(other, "other.yaml");
      dialects.load(address_of(fmt::format("other{}", dialects.given().size())), source);
    }
  }

  void send(std::string_view instance, EventSink& mapper) {
    expand(context, instance, *make_resolver(context, {}, mapper, found),
           {.parser = {.read_size = scene.read_size}});
  }

  std::string graph(const Terms& terms, const std::function<void(TripleSink&)>& produce);

  const Scene& scene;
  Context context;
  Findings found{context};
  DialectConstraints constraints;
  aml::Dialects dialects{context, constraints, found};
};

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

std::string Run::graph(const Terms& terms, const std::function<void(TripleSink&)>& produce) {
  TextSink sink;
  Output output(sink);
  produce(*make_ntriples_writer(output, terms, context.budget()));
  output.flush();
  std::multiset<std::string> triples;
  std::istringstream lines(sink.text());
  for (std::string line; std::getline(lines, line);) triples.insert(shortened(line));
  return fmt::format("{}{}", found.text, fmt::join(triples, ""));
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

DocumentAddress address_of(const std::string& name) {
  return {site + name, site + name, site + name};
}

void serve(Context& context, const Scene& scene) {
  context.links().allow_net([&scene](const std::string& url) -> std::unique_ptr<ByteSource> {
    const auto file = scene.files.find(url.substr(site.size()));
    if (file == scene.files.end()) throw RunError(codes::io, {}, "there is no " + url);
    return std::make_unique<TextSource>(file->second, url);
  });
}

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
  Run run(scene);
  return outcome(run.context, [&] {
    run.load(dialect);
    return run.graph(run.dialects.terms(), [&](TripleSink& writer) {
      run.send(instance, *aml::make_mapper(run.dialects, {.base = site + "doc", .all_types = scene.all_types},
                                           writer, run.found));
    });
  });
}

std::string vocab_graph(std::string_view yaml) {
  const Scene scene;
  Run run(scene);
  return outcome(run.context, [&] {
    return run.graph(Terms(), [&](TripleSink& writer) {
      run.send(yaml, *aml::make_vocab_mapper("t:", run.context.limits(), {site + "doc"}, writer));
    });
  });
}

std::string findings(const std::string& dialect, std::string_view instance, const Scene& scene) {
  Run run(scene);
  return outcome(run.context, [&] {
    run.load(dialect);
    const auto validator = run.constraints.make_validator(run.dialects, run.found);
    run.send(instance, *aml::make_mapper(run.dialects, {.base = site + "doc", .with_iris = false}, *validator,
                                         run.found));
    return run.found.text;
  });
}

std::string problems(const std::string& definition, const Scene& scene) {
  Run run(scene);
  return outcome(run.context, [&] {
    Codes found;
    TextSource source(definition, "dialect.yaml");
    run.dialects.check(address_of("dialect"), source, found);
    return fmt::format("{}", fmt::join(found.codes, ", "));
  });
}

}  // namespace yamlx::test
