#pragma once

#include "validators/core/language_options.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/options.hpp"

namespace yamlx::tools {

enum class Parser : std::uint8_t { Native, Libyaml };

/// Whether its `text` is a file's path.
constexpr bool names_file(External::Kind kind) {
  return kind == External::Kind::File || kind == External::Kind::Overlay || kind == External::Kind::FileText;
}

/// The public options, with what only the tools offer.
struct RunOptions : Options {
  RunOptions() = default;
  explicit RunOptions(const Options& options);

  /// Sets what follows from the output's format.
  void prepare_for(Format format);
  void prepare_for_checks();

  /// Adds the program's own annotations and filters.
  void extend(AnnotationProcessor& processor) const;

  /// The files that the options name for another purpose than as inputs, such as schemas.
  [[nodiscard]] std::vector<std::string> supporting_files() const;

  std::vector<std::string> files{};
  validators::LanguageOptions languages{};
  Parser parser = Parser::Native;
  bool raw = false;
  bool writes_line_marks = false;
  bool joins_graphs = false;            ///< so the blank nodes of different files need different labels
  bool warns_of_repeated_keys = false;  ///< else they are errors

 private:
  // These are in `languages`.
  using Options::all_types;
  using Options::aspect;
  using Options::json_schema;
  using Options::shex;
  using Options::type;
  using Options::vocab;
};

inline constexpr std::string_view no_schema =
    "nothing to check against; name a --dialect FILE or a --schema FILE";
inline constexpr std::string_view no_data_file = "the folders have no YAML or JSON file";

}  // namespace yamlx::tools
