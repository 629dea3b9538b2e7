#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "pipeline/languages.hpp"
#include "pipeline/options.hpp"

namespace yamlx::tools {

/// For --check-schema: reports what is wrong with schemas themselves.
class SchemaReview {
 public:
  SchemaReview(Context& context, const RunOptions& options, DiagnosticSink& findings);

  void check(validators::SchemaFile file, validators::NamedAs named_as);

  /// Reports what can be told only after the last file.
  void finish();

  /// Whether the verdicts so far are final.
  [[nodiscard]] bool are_files_independent() const { return models_.empty(); }

 private:
  const RunOptions& options_;
  validators::Compilation compilation_;
  std::vector<const Language*> languages_;  ///< those that have had a file
  std::map<const Language*, std::unique_ptr<validators::ModelReader>> models_;
};

}  // namespace yamlx::tools
