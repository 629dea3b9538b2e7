#pragma once

// The table of input formats. A schema language whose files are data too adds its own row.

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "pipeline/languages.hpp"

namespace yamlx::tools {

struct InputSyntax {
  InputFormat format;
  std::string_view name;  ///< for --from
  std::vector<std::string_view> extensions;
  std::optional<RdfSyntax> rdf{};
  const Language* model_language = nullptr;  ///< whose `ModelReader` reads it

  /// Whether the YAML parser reads it.
  [[nodiscard]] bool is_parsed() const { return !rdf && model_language == nullptr; }
};

std::span<const InputSyntax> input_syntaxes();

/// By `format` if there is one, else by the file's extension, and else YAML.
const InputSyntax& input_syntax_of(std::string_view file, std::optional<InputFormat> format = {});

}  // namespace yamlx::tools
