#pragma once

#include <string_view>
#include <vector>

#include "pipeline/languages.hpp"
#include "pipeline/options.hpp"

namespace yamlx::tools {

/// Lets links in the context lead to where the options allow, and tells it how to read schemas.
void prepare_context(Context& context, const RunOptions& options);

/// The compiled schemas that the options name. They never change, so runs on any threads may share them. The
/// context holds their positions, and must outlive them.
class Schemas {
 public:
  enum class Purpose : std::uint8_t {
    Checks,
    Conversion,  ///< takes only those that map data to a graph
  };

  struct Entry {
    const Language* language;
    std::unique_ptr<const validators::Schema> schema;
  };

  /// Throws `RunError` if one cannot be used. `problems` gets what is wrong with them.
  Schemas(Context& context, const RunOptions& options, Purpose purpose, DiagnosticSink& problems);

  [[nodiscard]] const std::vector<Entry>& all() const { return schemas_; }

  /// The languages that files were named in.
  [[nodiscard]] const std::vector<const Language*>& named_languages() const { return named_languages_; }

 private:
  std::vector<Entry> schemas_;
  std::vector<const Language*> named_languages_;
};

/// For --export: writes the schemas that the options name, which are of one language, in another form.
void export_schemas(Context& context, const RunOptions& options, std::string_view format, Output& output,
                    DiagnosticSink& problems);

}  // namespace yamlx::tools
