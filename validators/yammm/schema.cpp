#include "validators/text/characters.hpp"
#include "validators/yammm/instances/instance_validator.hpp"
#include "validators/yammm/syntax/forms.hpp"

namespace yamlx::yammm {
namespace {

/// Holds back problems, to pass them on in the order of the text.
class Problems final : public DiagnosticSink {
 public:
  void report(const Diagnostic& diagnostic) override { found_.push_back(diagnostic); }

  /// Whether there was no error.
  bool pass_to(DiagnosticSink& next) {
    std::ranges::stable_sort(found_, {}, [](const Diagnostic& problem) {
      return std::pair(problem.position.line, problem.position.column);
    });
    for (const Diagnostic& problem : found_) next.report(problem);
    return std::ranges::count(found_, Severity::Error, &Diagnostic::severity) == 0;
  }

 private:
  std::vector<Diagnostic> found_;
};

std::optional<Model> read_model(Context& context, ByteSource& source, DiagnosticSink& problems) {
  constexpr std::size_t growth = 16;
  const text::SchemaText text = text::SchemaText::read(context, source, growth);
  if (!text::trimmed(text.text).starts_with('{')) return parse_model(text, context.limits(), problems);
  TextSource json(text.text, source.name());
  return read_json_model(read_tree(context, json).root);
}

}  // namespace

std::unique_ptr<const Schema> Schema::load(Context& context, ByteSource& source, DiagnosticSink& problems) {
  auto compiled = std::make_unique<CompiledModel>();
  compiled->limits = context.limits();
  Problems found;
  try {
    if (std::optional<Model> model = read_model(context, source, found)) {
      compiled->model = std::move(*model);
      compile_types(*compiled, found);
      compile_invariants(*compiled, found);
    }
  } catch (const InputError& error) {
    found.report(error.diagnostic());
  }
  return found.pass_to(problems) ? std::make_unique<Schema>(std::move(compiled)) : nullptr;
}

Schema::Schema(std::unique_ptr<const CompiledModel> model) : model_(std::move(model)) {}

Schema::~Schema() = default;

void Schema::write_json(Output& output) const {
  write_json_model(model_->model, output);
}

void Schema::write_markdown(Output& output) const {
  write_markdown_model(model_->model, output);
}

std::unique_ptr<DataValidator> Schema::make_validator(Context& context, DiagnosticSink& findings) const {
  return std::make_unique<InstanceValidator>(context, *model_, findings);
}

}  // namespace yamlx::yammm
