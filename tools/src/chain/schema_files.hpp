#pragma once

// What is done with one schema file, whatever its language.

#include <optional>
#include <string>

#include "chain/chain.hpp"
#include "validators/shex/shex.hpp"
#include "validators/yammm/yammm.hpp"

namespace yamlx::tools {

enum class ExportFormat : std::uint8_t { Shacl, Shexc, Shexj, Json, Markdown };

struct SchemaFile {
  DocumentAddress address;
  std::optional<SchemaFormat> format;  ///< none if neither its name nor --schema-format tells

  [[nodiscard]] shex::SchemaFile as_shex() const;
};

/// Of a JSON file, the format is told by its keys.
SchemaFile find_schema(Chain& chain, const std::string& name);

/// Reports its problems. Throws `RunError` if it cannot be used.
std::unique_ptr<const yammm::Schema> load_yammm(Context& context, const SchemaFile& file,
                                                DiagnosticSink& problems);

/// For --check-schema. A file of no other format is a dialect or a vocabulary, and those in ADL are one
/// model.
class SchemaChecks {
 public:
  SchemaChecks(Chain& chain, DiagnosticSink& findings)
      : context_(chain.context()), chain_(chain), findings_(findings) {}

  void check(const std::string& name);

  /// After the last file.
  void finish();

  /// Whether the verdicts so far are final.
  [[nodiscard]] bool are_files_independent() const { return !model_; }

 private:
  Context& context_;
  Chain& chain_;
  DiagnosticSink& findings_;
  std::optional<adl::Schema> model_;
  bool is_model_broken_ = false;
};

/// For --export.
void export_schema(Chain& chain, ExportFormat format, Output& output, DiagnosticSink& problems);

}  // namespace yamlx::tools
