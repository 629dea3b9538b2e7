#include "cli/schema_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "pipeline/regular_file.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::tools {

void add_schema_options(CommandLine& line, RunOptions& options) {
  std::vector<std::string> kinds;
  std::vector<std::pair<std::string, SchemaFormat>> formats;
  for (const Language* const language : languages()) {
    const validators::LanguageFacts& facts = language->facts();
    if (!facts.extensions_in_help.empty())
      kinds.push_back(fmt::format("{} ({})", facts.name, facts.extensions_in_help));
    for (const auto& syntax : facts.syntaxes) formats.emplace_back(syntax.name, syntax.format);
  }
  line.set_group("Schemas");
  line.add_list("--schema", "FILE", fmt::format("{}", fmt::join(kinds, ", ")), options.schemas);
  line.add_choice("--schema-format", "The schemas' format, if their names do not tell", std::move(formats),
                  options.schema_format);
}

void add_language_options(CommandLine& line, validators::LanguageOptions& options, OptionScope scope) {
  for (const Language* const language : languages()) {
    line.set_group(std::string(language->facts().name));
    for (const validators::LanguageOption& option : language->declare_options(options)) {
      if (scope == OptionScope::Reading && option.purpose != validators::LanguageOption::Purpose::Reading)
        continue;
      const std::string name(option.name);
      const std::string value(option.value);
      if (const auto* const flag = std::get_if<bool*>(&option.field)) {
        line.add_flag(name, **flag, option.help);
      } else if (const auto* const count = std::get_if<std::uint64_t*>(&option.field)) {
        line.add_count(name, option.help, 1, **count);
      } else if (const auto* const list = std::get_if<std::vector<std::string>*>(&option.field)) {
        line.add_list(name, value, option.help, **list);
      } else if (const auto* const text = std::get_if<std::string*>(&option.field)) {
        line.add_text(name, value, option.help, **text);
      } else if (const auto* const choice = std::get_if<validators::LanguageOption::Choice>(&option.field)) {
        line.add_choice(name, option.help, {choice->words.begin(), choice->words.end()}, choice->choose);
      } else {
        auto* const field = std::get<std::optional<std::string>*>(option.field);
        line.add(name, value, option.help, [field](const std::string& given) { *field = given; });
      }
    }
  }
}

std::vector<std::pair<std::string, std::string_view>> export_formats() {
  std::vector<std::pair<std::string, std::string_view>> formats;
  for (const Language* const language : languages()) {
    for (const std::string_view format : language->facts().export_formats) {
      if (std::ranges::count(formats, format, &decltype(formats)::value_type::second) == 0)
        formats.emplace_back(format, format);
    }
  }
  return formats;
}

bool has_schema_for_rdf(const RunOptions& options) {
  const auto is_folder = [](const std::string& name) {
    std::error_code ignored;
    return std::filesystem::is_directory(name, ignored);
  };
  return std::ranges::any_of(options.files, is_folder) &&
         std::ranges::any_of(options.schemas, [&options](const std::string& name) {
           const std::vector<NamedLanguage> named = languages_by_name(name, options.schema_format);
           if (!named.empty()) return named.back().language->facts().reads_rdf;
           const std::string extension = extension_of(validators::SchemaName(name).file);
           if (!RegularFile::at(name))
             return extension == ".shexc" || rdf_syntax_of(extension);  // it cannot be read twice
           try {
             Context context(options.limits);
             validators::SchemaFile file(context, name);
             return language_of(file, validators::NamedAs::Schema, {}).facts().reads_rdf;
           } catch (const Error&) {
             return false;  // compiling it will say what is wrong
           }
         });
}

std::vector<std::string_view> schema_extensions() {
  std::vector<std::string_view> all;
  for (const Language* const language : languages())
    std::ranges::copy(language->facts().extensions_in_folders, std::back_inserter(all));
  return all;
}

}  // namespace yamlx::tools
