#include "pipeline/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/upstream.hpp"
#include "yamlx/stream/compression.hpp"

namespace yamlx::tools {
namespace {

[[noreturn]] void refuse_rdf() {
  std::vector<std::string_view> names;
  for (const Language* const language : languages()) {
    if (language->facts().reads_rdf) names.push_back(language->facts().name);
  }
  throw RunError(codes::usage, {},
                 fmt::format("RDF is read only to be checked against {}, by validate --schema FILE",
                             fmt::join(names, " or ")));
}

}  // namespace

Inputs::Inputs(Run& run) : run_(run) {
  for (const std::string& file : run.options.files) {
    if (const Language* const language = input_syntax_of(file, run.options.from).model_language)
      ++models_[language].files;
  }
}

void Inputs::send(const std::string& file, ByteSource& source, const Target& target,
                  DiagnosticSink& diagnostics) {
  const InputSyntax& syntax = input_syntax_of(file, run_.options.from);
  if (syntax.rdf) refuse_rdf();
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
    input.content = Input::Text{&watched, syntax.format == InputFormat::Json};
    run_stages(run_, input, target, diagnostics);
  });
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
