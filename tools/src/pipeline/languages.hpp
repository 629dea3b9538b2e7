#pragma once

// The table of schema languages, and the questions that go through it. No other file of the tools names a
// language.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "validators/core/language.hpp"

namespace yamlx::tools {

using validators::Language;

/// In the order in which they are asked to recognise a file, and in which their checks see each node.
std::span<const Language* const> languages();

struct NamedLanguage {
  const Language* language = nullptr;
  SchemaFormat format{};
};

/// By `format` if there is one, and else by the file's extension. Several may have that.
std::vector<NamedLanguage> languages_by_name(std::string_view file, std::optional<SchemaFormat> format = {});

/// Tells a schema's language by `format` if there is one, else by its extension, else by its content, and
/// else by how it was named. It sets the file's format if it can. Throws `InputError` for YAML or JSON that
/// is named as a schema and looks like none.
const Language& language_of(validators::SchemaFile& file, validators::NamedAs named_as,
                            std::optional<SchemaFormat> format);

/// Which of the languages' options a run looks at.
enum class OptionScope : std::uint8_t { Reading, All };

/// Throws `RunError` if an option is given whose language is not among those in use.
void require_use_of_options(const validators::LanguageOptions& options,
                            std::span<const Language* const> in_use, OptionScope scope);

/// The files that the languages' own options name.
std::vector<std::string> files_in(const validators::LanguageOptions& options);

}  // namespace yamlx::tools
