#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schema_files.hpp"
#include "shex_check.hpp"
#include "tee.hpp"

namespace yamlx::tools {

/// All the dialects and schemas of a command line, applied to each file in one pass.
class DataChecks {
 public:
  /// Throws `RunError`.
  DataChecks(Context& context, Chain& chain, const ValidateOptions& options, const Outlets& outlets);

  void check(const std::string& file);

  /// After the last file.
  void finish();
  void end_results();

  /// Whether each file's verdict, and all that is written about it, depends on that file alone.
  [[nodiscard]] bool are_files_independent() const;

  /// How many documents or nodes.
  [[nodiscard]] std::uint64_t checked() const;

  /// Why that is none. Throws `RunError` if there was nothing to check against.
  [[nodiscard]] std::string_view reason_for_nothing() const;

 private:
  void add_adl_validator();
  void check_instances(const std::string& file);

  Chain& chain_;
  const ValidateOptions& options_;
  DiagnosticSink& findings_;
  std::unique_ptr<TripleSink> dialect_validator_;
  std::optional<ShexCheck> shex_;
  std::vector<std::unique_ptr<const yammm::Schema>> yammm_schemas_;
  std::optional<adl::Schema> adl_model_;
  std::vector<std::unique_ptr<DataValidator>> data_validators_;
  Tee<Event> data_;
  std::size_t unfinished_files_ = 0;
  bool has_read_rdf_ = false;
};

}  // namespace yamlx::tools
