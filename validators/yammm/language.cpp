#include "validators/yammm/language.hpp"

#include "validators/core/ordered_problems.hpp"
#include "validators/text/characters.hpp"
#include "validators/yammm/instances/instance_check.hpp"
#include "validators/yammm/syntax/forms.hpp"

namespace yamlx::yammm {
namespace {

using validators::Compilation;
using validators::SchemaFile;

std::optional<Model> read_model(Context& context, ByteSource& source, DiagnosticSink& problems) {
  constexpr std::size_t growth = 16;
  const text::SchemaText text = text::SchemaText::read(context, source, growth);
  if (!text::trimmed(text.text).starts_with('{')) return parse_model(text, context.limits(), problems);
  TextSource json(text.text, source.name());
  return read_json_model(read_tree(context, json, &problems).root);
}

/// Null if `problems` has had an error.
std::unique_ptr<const CompiledModel> load(Context& context, ByteSource& source, DiagnosticSink& problems) {
  auto compiled = std::make_unique<CompiledModel>();
  compiled->limits = context.limits();
  validators::OrderedProblems found;
  try {
    if (std::optional<Model> model = read_model(context, source, found)) {
      compiled->model = std::move(*model);
      compile_types(*compiled, found);
      compile_invariants(*compiled, found);
    }
  } catch (const InputError& error) {
    found.report(error.diagnostic());
  }
  return found.pass_to(problems) ? std::move(compiled) : nullptr;
}

std::unique_ptr<const CompiledModel> load_for_use(SchemaFile& file, const Compilation& compilation) {
  auto model = load(compilation.context, file.open(), compilation.problems);
  require_usage(model != nullptr, "the schema has errors, so it cannot be used");
  return model;
}

class YammmSchema final : public validators::Schema {
 public:
  explicit YammmSchema(std::unique_ptr<const CompiledModel> model) : model_(std::move(model)) {}

  // Keys are unique, and associations find their targets, across all files.
  [[nodiscard]] validators::Needs needs() const override { return {.reach = validators::Needs::Reach::Run}; }

  [[nodiscard]] std::unique_ptr<validators::Check> begin_run(
      Context& context, const validators::Outlets& outlets) const override {
    return std::make_unique<InstanceCheck>(context, *model_, outlets.findings);
  }

 private:
  std::unique_ptr<const CompiledModel> model_;
};

class YammmLanguage final : public validators::Language {
 public:
  YammmLanguage()
      : Language({.name = "Yammm",
                  .a_schema = "a Yammm schema",
                  .extensions_in_help = ".yammm, .json",
                  .syntaxes = {{"yammm", SchemaFormat::Yammm, ".yammm"}},
                  .extensions_in_folders = {".yammm"},
                  .export_formats = {"json", "markdown"}}) {}

  bool recognises(SchemaFile& file) const override {
    const TreeNode* const json = file.json();
    return json != nullptr && json->find("types") != nullptr;
  }

  [[nodiscard]] validators::SchemaList compile(std::span<SchemaFile> files,
                                               const Compilation& compilation) const override {
    validators::SchemaList schemas;
    for (SchemaFile& file : files)
      schemas.push_back(std::make_unique<YammmSchema>(load_for_use(file, compilation)));
    return schemas;
  }

  void check_schema(SchemaFile& file, const Compilation& compilation) const override {
    load(compilation.context, file.open(), compilation.problems);
  }

  void export_schema(std::span<SchemaFile> files, std::string_view format, const Compilation& compilation,
                     Output& output) const override {
    (format == "json" ? write_json_model : write_markdown_model)(
        load_for_use(files.front(), compilation)->model, output);
  }
};

}  // namespace

const validators::Language& language() {
  static const YammmLanguage instance;
  return instance;
}

}  // namespace yamlx::yammm
