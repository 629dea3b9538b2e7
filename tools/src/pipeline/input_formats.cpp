#include "pipeline/input_formats.hpp"

#include <algorithm>

#include "yamlx/stream/iri.hpp"

namespace yamlx::tools {
namespace {

InputSyntax row(InputFormat format, std::string_view name, RdfSyntax syntax) {
  return {format, name, {rdf_extensions.at(static_cast<std::size_t>(syntax))}, syntax};
}

std::vector<InputSyntax> make_table() {
  std::vector<InputSyntax> table{
      {InputFormat::Yaml, "yaml", {".yaml", ".yml"}},
      {InputFormat::Json, "json", {".json", ".jsonl", ".ndjson"}},
      row(InputFormat::Turtle, "turtle", RdfSyntax::Turtle),
      row(InputFormat::NTriples, "ntriples", RdfSyntax::NTriples),
      row(InputFormat::TriG, "trig", RdfSyntax::TriG),
      row(InputFormat::NQuads, "nquads", RdfSyntax::NQuads),
  };
  for (const Language* const language : languages()) {
    if (const auto& input = language->facts().input)
      table.push_back({input->format, input->name, {input->extension}, {}, language});
  }
  return table;
}

}  // namespace

std::span<const InputSyntax> input_syntaxes() {
  static const std::vector<InputSyntax> table = make_table();
  return table;
}

const InputSyntax& input_syntax_of(std::string_view file, std::optional<InputFormat> format) {
  const std::string extension = extension_of(file);
  for (const InputSyntax& syntax : input_syntaxes()) {
    if (format ? syntax.format == format : std::ranges::count(syntax.extensions, extension) > 0)
      return syntax;
  }
  return input_syntaxes().front();
}

}  // namespace yamlx::tools
