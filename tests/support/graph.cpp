#include "support/graph.hpp"

#include "support/pipeline.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/writers.hpp"
#include "yamlx/validators/dialect_validator.hpp"

namespace yamlx::test {
namespace {

struct Run {
  void load(const std::string& dialect) {
    TextSource source(dialect, "dialect.yaml");
    dialects.load(context, source, "dialect:");
  }

  void map(std::string_view instance, TripleSink& sink, bool all_types) {
    const auto mapper = aml::make_mapper(dialects, {"d:", all_types}, sink, found);
    expand(context, instance, *make_resolver(context, {}, *mapper, found), {});
  }

  Context context;
  aml::Dialects dialects;
  Findings found{context};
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

std::string ntriples(const std::vector<std::string>& dialects, std::string_view instance, bool all_types) {
  Run run;
  return outcome(run.context, [&] {
    for (const std::string& dialect : dialects) run.load(dialect);
    TextSink sink;
    Output output(sink);
    run.map(instance, *make_ntriples_writer(output, run.dialects.terms()), all_types);
    output.flush();
    return run.found.text + sink.text();
  });
}

std::string findings(const std::string& dialect, std::string_view instance) {
  Run run;
  return outcome(run.context, [&] {
    run.load(dialect);
    run.map(instance, *make_dialect_validator(run.dialects, run.found), false);
    return run.found.text;
  });
}

}  // namespace yamlx::test
