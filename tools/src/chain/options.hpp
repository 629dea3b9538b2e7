#pragma once

#include "yamlx/options.hpp"

namespace yamlx::tools {

enum class Parser : std::uint8_t { Native, Libyaml };

/// With what only the tools offer.
struct ChainOptions : Options {
  std::vector<std::string> files{};
  Parser parser = Parser::Native;
  bool raw = false;
  bool writes_line_marks = false;
  bool writes_result_map = false;
  bool warns_of_repeated_keys = false;  ///< else they are errors

  /// Schemas and the like, as opposed to inputs.
  [[nodiscard]] std::vector<std::string> supporting_files() const {
    std::vector<std::string> all = schemas;
    for (const auto* const more : {&dialects, &shex.externals})
      all.insert(all.end(), more->begin(), more->end());
    if (!shex.shape_map_file.empty()) all.push_back(shex.shape_map_file);
    for (const External& external : externals) {
      if (external.kind == External::Kind::File) all.push_back(external.text);
    }
    return all;
  }

  /// Sets what follows from the output's format.
  void prepare_for(Format format) {
    parsing.keep_presentation = warns_of_repeated_keys = format == Format::Yaml;
    parsing.strict |= raw;
    parsing.keep_line_marks = writes_line_marks;
  }

  void prepare_for_checks() {
    parsing.keep_presentation = false;
    parsing.keep_line_marks = true;
  }
};

inline constexpr std::string_view no_schema =
    "nothing to check against; name a --dialect FILE or a --schema FILE";
inline constexpr std::string_view no_data_file = "the folders have no YAML or JSON file";

/// Of the options.
inline void require(bool condition, std::string_view message) {
  if (!condition) throw RunError(codes::usage, {}, std::string(message));
}

}  // namespace yamlx::tools
