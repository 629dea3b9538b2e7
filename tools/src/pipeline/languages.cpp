#include "pipeline/languages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "language_headers.hpp"  // made by CMake, from the folders of validators/
#include "yamlx/stream/iri.hpp"

namespace yamlx::tools {

std::span<const Language* const> languages() {
  static const std::array table{
      &dialect::language(), &json_schema::language(), &shacl::language(),
      &shex::language(),    &yammm::language(),       &adl::language(),
  };
  return table;
}

namespace {

using validators::LanguageOption;
using validators::NamedAs;

const Language& default_language(NamedAs named_as) {
  return **std::ranges::find_if(languages(), [named_as](const Language* language) {
    return std::ranges::count(language->facts().default_for, named_as) > 0;
  });
}

/// Visits the options of a language that differ from their defaults.
void for_each_given(const Language& language, validators::LanguageOptions options,
                    FunctionRef<void(const LanguageOption&)> visit) {
  validators::LanguageOptions defaults;
  const std::vector<LanguageOption> unset = language.declare_options(defaults);
  const std::vector<LanguageOption> given = language.declare_options(options);
  for (std::size_t index = 0; index < given.size(); ++index) {
    const auto differs = [&]<typename Field>(const Field& field) {
      if constexpr (std::is_pointer_v<Field>) {
        return *field != *std::get<Field>(unset[index].field);
      } else {
        return field.is_given;
      }
    };
    if (std::visit(differs, given[index].field)) visit(given[index]);
  }
}

}  // namespace

std::vector<NamedLanguage> languages_by_name(std::string_view file, std::optional<SchemaFormat> format) {
  const std::string extension = extension_of(file);
  std::vector<NamedLanguage> found;
  for (const Language* const language : languages()) {
    for (const auto& syntax : language->facts().syntaxes) {
      if (format ? syntax.format == format : !extension.empty() && syntax.extension == extension)
        found.push_back({language, syntax.format});
    }
  }
  return found;
}

const Language& language_of(validators::SchemaFile& file, NamedAs named_as,
                            std::optional<SchemaFormat> format) {
  if (named_as == NamedAs::Dialect) return default_language(named_as);
  // Of the languages that share an extension, the last gets what the others do not recognise.
  const std::vector<NamedLanguage> named = languages_by_name(file.address().location, format);
  for (const NamedLanguage& candidate : named) {
    if (&candidate != &named.back() && !candidate.language->recognises(file)) continue;
    file.format = candidate.format;
    return *candidate.language;
  }
  for (const Language* const language : languages()) {
    if (language->recognises(file)) return *language;
  }
  const std::string extension = extension_of(file.address().location);
  if (named_as == NamedAs::Schema && (extension == ".json" || extension == ".yaml" || extension == ".yml")) {
    throw InputError(codes::syntax, file.start(),
                     "this is no schema in any language that can be told by its keys; if it is one, "
                     "--schema-format names its language");
  }
  return default_language(named_as);
}

void require_use_of_options(const validators::LanguageOptions& options,
                            std::span<const Language* const> in_use, OptionScope scope) {
  for (const Language* const language : languages()) {
    if (std::ranges::count(in_use, language) > 0) continue;
    for_each_given(*language, options, [&](const LanguageOption& option) {
      const bool is_looked_at =
          option.purpose == LanguageOption::Purpose::Reading ||
          (option.purpose == LanguageOption::Purpose::Checking && scope == OptionScope::All);
      require_usage(!is_looked_at, fmt::format("{} is for {}, but no file of this run is in that language",
                                               option.name, language->facts().name));
    });
  }
}

std::vector<std::string> files_in(const validators::LanguageOptions& options) {
  std::vector<std::string> files;
  for (const Language* const language : languages()) {
    for_each_given(*language, options, [&files](const LanguageOption& option) {
      if (option.value != "FILE" && option.value != "PATH") return;
      if (const auto* const one = std::get_if<std::string*>(&option.field)) files.push_back(**one);
      if (const auto* const many = std::get_if<std::vector<std::string>*>(&option.field))
        files.insert(files.end(), (*many)->begin(), (*many)->end());
    });
  }
  return files;
}

}  // namespace yamlx::tools
