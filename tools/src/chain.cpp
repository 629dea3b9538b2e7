#include "chain.hpp"

#include "yamlx/aml/mapper.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/text.hpp"

#ifdef YAMLX_HAS_LIBYAML
#include "yamlx/stream/libyaml.hpp"
#endif

namespace yamlx::tools {
namespace {

class AsWarnings final : public DiagnosticSink {
 public:
  explicit AsWarnings(DiagnosticSink& next) : next_(next) {}

  void report(const Diagnostic& diagnostic) override {
    Diagnostic warning = diagnostic;
    warning.severity = Severity::Warning;
    next_.report(warning);
  }

 private:
  DiagnosticSink& next_;
};

std::string iri_of(const std::string& file) {
  return file_iri(file == "-" ? "stdin" : file);
}

}  // namespace

Chain::Chain(Context& context, const ChainOptions& options)
    : context_(context), options_(options), externals_(context, options) {
  for (const std::string& folder : options.include_dirs) context.allowed_folders().add(folder);
  for (const auto* const files : {&options.files, &options.dialects}) {
    for (const std::string& file : *files) context.allowed_folders().add_folder_of(file);
  }
  for (const std::string& file : options.dialects) dialects_.load(context, *open_input(file), iri_of(file));
}

void Chain::run(const std::string& file, const Target& target, DiagnosticSink& diagnostics) {
  if (const auto* const graph = std::get_if<GraphTarget>(&target)) {
    return run_to_graph(file, *graph->sink, diagnostics);
  }
  if (const auto* const data = std::get_if<DataTarget>(&target)) {
    return run_to_data(file, *data->sink, diagnostics);
  }
  run_to_yaml(file, *std::get<YamlTarget>(target).sink, diagnostics);
}

void Chain::run_to_graph(const std::string& file, TripleSink& sink, DiagnosticSink& diagnostics) {
  const bool shares_base = !options_.base.empty();
  const auto mapper = aml::make_mapper(
      dialects_,
      {shares_base ? options_.base : iri_of(file), options_.all_types, shares_base ? mapped_documents_ : 0},
      sink, diagnostics);
  run_to_data(file, *mapper, diagnostics);
  mapped_documents_ += mapper->documents();
}

void Chain::run_to_data(const std::string& file, EventSink& sink, DiagnosticSink& diagnostics) {
  ResolveOptions resolving = options_.resolve;
  if (is_json(file)) resolving.version = YamlVersion::V1_2;  // to YAML 1.1, the number 1e3 is a string
  expand(file, *make_resolver(context_, resolving, sink, diagnostics), diagnostics);
}

void Chain::run_to_yaml(const std::string& file, EventSink& sink, DiagnosticSink& diagnostics) {
  if (options_.raw) return parse(file, sink);
  if (options_.resolve.allow_duplicate_keys) return expand(file, sink, diagnostics);
  AsWarnings warnings(diagnostics);
  DiagnosticSink& repeated_keys = options_.warns_of_repeated_keys ? warnings : diagnostics;
  expand(file, *make_repeated_key_check(context_, sink, repeated_keys), repeated_keys);
}

void Chain::expand(const std::string& file, EventSink& sink, DiagnosticSink& repeated_keys) {
  const auto processor =
      make_annotation_processor(context_, sink,
                                {options_.parsing, options_.resolve.version,
                                 options_.resolve.allow_duplicate_keys ? nullptr : &repeated_keys});
  externals_.define_in(*processor);
  parse(file, *processor);
}

void Chain::parse(const std::string& file, EventSink& sink) {
  ParserOptions parsing = options_.parsing;
  parsing.json_lines = is_json(file);
  if (options_.parser == Parser::Native) return parse_yaml(context_, *open_input(file), sink, parsing);
#ifdef YAMLX_HAS_LIBYAML
  parse_with_libyaml(context_, *open_input(file), sink, parsing);
#else
  throw RunError(codes::usage, {}, "--parser libyaml needs a build with libyaml");
#endif
}

bool Chain::is_json(const std::string& file) const {
  if (options_.from) return options_.from == InputFormat::Json;
  return file.ends_with(".json") || file.ends_with(".jsonl") || file.ends_with(".ndjson");
}

}  // namespace yamlx::tools
