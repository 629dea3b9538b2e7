#include "pipeline/schemas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::tools {
namespace {

using validators::NamedAs;
using validators::SchemaFile;
using FilesByLanguage = std::map<const Language*, std::vector<SchemaFile>>;

FilesByLanguage find_files(Context& context, const RunOptions& options, Schemas::Purpose purpose) {
  prepare_context(context, options);
  FilesByLanguage files;
  const auto add = [&](SchemaFile file, NamedAs named_as) -> const validators::LanguageFacts& {
    const Language& language = language_of(file, named_as, options.schema_format);
    require_usage(
        file.fragment().empty() || language.facts().has_fragments || has_scheme(file.address().location),
        fmt::format("{} names a part of {}, which is used whole", in_quotes(file.fragment()),
                    language.facts().a_schema));
    files[&language].push_back(std::move(file));
    return language.facts();
  };
  for (const std::string& name : options.dialects) {
    SchemaFile file(context, name);
    const Language* const other = &language_of(file, NamedAs::File, {});
    if (const Language& own = language_of(file, NamedAs::Dialect, {}); other != &own && !own.recognises(file))
      throw RunError(codes::usage, {},
                     fmt::format("{} is {}; name it with --schema instead of --dialect", in_quotes(name),
                                 other->facts().a_schema));
    add(std::move(file), NamedAs::Dialect);
  }
  if (purpose == Schemas::Purpose::Checks) {
    for (const std::string& name : options.schemas) {
      const validators::LanguageFacts& facts = add({context, name}, NamedAs::Schema);
      require_usage(std::ranges::count(facts.default_for, NamedAs::Dialect) == 0,
                    fmt::format("{} is {}; name it with --dialect instead of --schema", in_quotes(name),
                                facts.a_schema));
    }
  }
  for (const SchemaInMemory& schema : options.schemas_in_memory)
    add({context, schema.name, schema.text}, NamedAs::Schema);
  return files;
}

}  // namespace

void prepare_context(Context& context, const RunOptions& options) {
  for (const std::string& folder : options.include_dirs) context.allowed_folders().add(folder);
  for (const auto* const files : {&options.files, &options.dialects}) {
    for (const std::string& file : *files) context.allowed_folders().add_folder_of(file);
  }
  for (const std::string& schema : options.schemas)
    context.allowed_folders().add_folder_of(validators::SchemaName(schema).file);
  for (const External& external : options.externals) {
    if (external.kind == External::Kind::File || external.kind == External::Kind::Overlay)
      context.allowed_folders().add_folder_of(external.text);
  }
  for (const auto& [prefix, folder] : options.mapped_urls) context.links().map_url(prefix, folder);
  context.links().allow_net(options.fetch);
  context.schema_reading() = {options.parsing.encoding, options.resolve.allow_duplicate_keys};
}

Schemas::Schemas(Context& context, const RunOptions& options, Purpose purpose, DiagnosticSink& problems) {
  with_run_errors([&] {
    FilesByLanguage files = find_files(context, options, purpose);
    for (const Language* const language : languages()) {
      if (purpose == Purpose::Conversion && !language->facts().maps_to_graph) continue;
      std::vector<SchemaFile>& own = files[language];
      if (!own.empty()) named_languages_.push_back(language);
      for (auto& schema : language->compile(own, {context, options.languages, problems}))
        schemas_.push_back({language, std::move(schema)});
    }
  });
}

void export_schemas(Context& context, const RunOptions& options, std::string_view format, Output& output,
                    DiagnosticSink& problems) {
  with_run_errors([&] {
    for (auto& [language, files] : find_files(context, options, Schemas::Purpose::Checks)) {
      const validators::LanguageFacts& facts = language->facts();
      require_use_of_options(options.languages, {&language, 1}, OptionScope::All);
      require_usage(
          facts.export_formats.empty() || std::ranges::count(facts.export_formats, format) > 0,
          fmt::format("{} is exported as {}", facts.a_schema, fmt::join(facts.export_formats, " or ")));
      language->export_schema(files, format, {context, options.languages, problems}, output);
    }
  });
}

}  // namespace yamlx::tools
