#include "pipeline/schema_review.hpp"

#include <algorithm>

#include "pipeline/schemas.hpp"

namespace yamlx::tools {

SchemaReview::SchemaReview(Context& context, const RunOptions& options, DiagnosticSink& findings)
    : options_(options), compilation_{context, options.languages, findings} {
  prepare_context(context, options);
}

void SchemaReview::check(validators::SchemaFile file, validators::NamedAs named_as) {
  const Language& language = language_of(file, named_as, options_.schema_format);
  if (std::ranges::count(languages_, &language) == 0) {
    languages_.push_back(&language);
    if (auto reader = language.make_model_reader(compilation_.context, options_.languages))
      models_[&language] = std::move(reader);
  }
  const auto model = models_.find(&language);
  if (model == models_.end()) return language.check_schema(file, compilation_);
  model->second->read([&file]() -> ByteSource& { return file.open(); });
}

void SchemaReview::finish() {
  for (const auto& [language, model] : models_) model->check(compilation_.problems);
  require_use_of_options(options_.languages, languages_, OptionScope::All);
}

}  // namespace yamlx::tools
