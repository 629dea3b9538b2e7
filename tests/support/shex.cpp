#include "support/shex.hpp"

#include "support/graph.hpp"
#include "support/pipeline.hpp"
#include "validators/dialect/dialect.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::test {
namespace {

std::string with_prefixes(std::string_view text) {
  return "PREFIX : <t:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n" + std::string(text);
}

class WithoutNotes final : public DiagnosticSink {
 public:
  explicit WithoutNotes(DiagnosticSink& next) : next_(next) {}
  void report(const Diagnostic& found) override {
    next_.report({found.code, found.position, found.message, found.path});
  }

 private:
  DiagnosticSink& next_;
};

std::string run(std::string_view text, const ShexScene& scene,
                const std::function<void(Context&, const shex::Validator&, DiagnosticSink&)>& check) {
  Context context(scene.limits);
  Scene site{.files = scene.files};
  site.files["schema"] = with_prefixes(text);
  site.files["externals"] = with_prefixes(scene.externals);
  serve(context, site);
  Findings found(context);
  WithoutNotes findings(found);
  return outcome(context, [&] {
    const shex::Schema schema(context, std::array{shex::SchemaFile{address_of("schema")}},
                              std::array{shex::SchemaFile{address_of("externals")}});
    check(context, shex::Validator(context, schema, scene.options, findings), findings);
    return found.text;
  });
}

}  // namespace

std::string shex_findings(std::string_view schema, std::string_view turtle, std::string_view map,
                          ShexScene scene) {
  if (!map.empty()) scene.options.shape_map = {std::string(map), "map"};
  return run(schema, scene,
             [turtle](Context& /*context*/, const shex::Validator& validator, DiagnosticSink& /*findings*/) {
               TextSource source(with_prefixes(turtle), "data.ttl");
               validator.check_rdf(source, RdfSyntax::Turtle, "http://t/data");
             });
}

std::string shex_findings_in_yaml(std::string_view schema, const std::string& dialect, std::string_view yaml,
                                  const ShexScene& scene) {
  return run(
      schema, scene, [&](Context& context, const shex::Validator& validator, DiagnosticSink& findings) {
        const DialectConstraints constraints;
        aml::Dialects dialects(context, constraints, findings);
        TextSource source(dialect, "dialect.yaml");
        if (!dialect.empty()) dialects.load(address_of("dialect"), source);
        const auto sink = validator.for_instances(
            dialects.terms(), [&](std::uint32_t property, std::string_view predicate) {
              return dialect.empty() ? percent_decoded(predicate.substr(2))
                                     : dialects.property_mapping(property).name;
            });
        const aml::MapperOptions options{"http://t/doc"};
        const auto mapper = dialect.empty() ? aml::make_vocab_mapper("t:", context.limits(), options, *sink)
                                            : aml::make_mapper(dialects, options, *sink, findings);
        parse(context, yaml, *make_resolver(context, {}, *mapper, findings));
        sink->finish();
      });
}

std::string converted(std::string_view schema, shex::Syntax from, shex::Syntax to) {
  Context context;
  const Scene site{
      .files = {{"schema", from == shex::Syntax::ShExJ ? std::string(schema) : with_prefixes(schema)}}};
  serve(context, site);
  return outcome(context, [&] {
    TextSink sink;
    Output output(sink);
    (to == shex::Syntax::ShExJ ? shex::convert_to_shexj : shex::convert_to_shexc)(
        context, {address_of("schema"), from}, output);
    output.flush();
    return sink.text();
  });
}

}  // namespace yamlx::test
