#include "pipeline/inputs.hpp"

#include <algorithm>

#include "pipeline/rdf_watch.hpp"
#include "pipeline/upstream.hpp"
#include "yamlx/stream/compression.hpp"

namespace yamlx::tools {

Inputs::Inputs(Run& run) : run_(run) {
  for (const std::string& file : run.options.files) {
    if (const Language* const language = input_syntax_of(file, run.options.from).model_language)
      ++models_[language].files;
  }
}

void Inputs::send(const std::string& file, ByteSource& source, const Target& target,
                  DiagnosticSink& diagnostics) {
  const InputSyntax& syntax = input_syntax_of(file, run_.options.from);
  if (syntax.rdf) return send_rdf(file, source, *syntax.rdf, target.statements);
  Input input{Input::Text()};
  if (target.form == Target::Form::Graph) input.base = run_.base_of(file);
  if (syntax.model_language != nullptr) {
    Model& model = models_.at(syntax.model_language);
    if (!model.reader)
      model.reader = syntax.model_language->make_model_reader(run_.context, run_.options.languages);
    const std::unique_ptr<ByteSource> text = decompressed(run_.context, source);
    if (!model.reader->read([&text]() -> ByteSource& { return *text; }) || ++model.read_files < model.files)
      return;
    model.reader->check(diagnostics);
    input.content = model.reader.get();
    return run_stages(run_, input, target, diagnostics);
  }
  read_input(run_, source, [&](ByteSource& watched) {
    std::optional<RdfWatch> watch;
    if (target.is_for_shapes && !run_.options.from) watch.emplace(watched, run_.context.origins());
    input.content = Input::Text{watch ? &*watch : &watched, syntax.format == InputFormat::Json};
    run_stages(run_, input, target, diagnostics);
  });
}

void Inputs::send_rdf(const std::string& file, ByteSource& source, RdfSyntax syntax, RdfSink* sink) {
  const RunOptions& options = run_.options;
  const ReshapeOptions& reshape = options.reshape;
  require_usage(reshape.select.empty() && reshape.where.empty() && reshape.split_to.empty(),
                "--select, --where and --split-to take documents apart, and RDF has none");
  require_usage(
      sink != nullptr,
      "RDF is read only to be checked against ShEx or SHACL, by validate --schema FILE, or to be converted "
      "by yamlx --to ntriples, turtle or jsonld");
  const RdfReading reading{syntax, run_.base_of(file), options.parsing.encoding,
                           options.joins_graphs && options.files.size() > 1 ? ++rdf_files_ : 0};
  read_input(run_, source, [&](ByteSource& watched) { read_rdf(run_.context, watched, reading, *sink); });
}

std::vector<const Language*> Inputs::model_languages() const {
  std::vector<const Language*> found;
  found.reserve(models_.size());
  for (const auto& [language, model] : models_) found.push_back(language);
  return found;
}

bool Inputs::are_files_independent() const {
  return std::ranges::all_of(models_, [](const auto& entry) { return entry.second.files == 1; });
}

}  // namespace yamlx::tools
