#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "chain/schema_files.hpp"
#include "chain/shex_check.hpp"
#include "chain/tee.hpp"

namespace yamlx::tools {

/// All the dialects and schemas of a run, applied to each file in one pass.
class DataChecks {
 public:
  /// Throws `RunError`.
  DataChecks(Chain& chain, const Outlets& outlets);

  void check(const std::string& file, ByteSource& source);

  /// After the last file.
  void finish();
  void end_results();

  /// Whether each file's verdict, and all that is written about it, depends on that file alone.
  [[nodiscard]] bool are_files_independent() const;

  /// How many documents or nodes.
  [[nodiscard]] std::uint64_t checked() const;

  /// Throws `InputError` if that is none, or `RunError` if there was nothing to check against.
  void require_something_checked() const;

 private:
  void add_adl_validator();
  void check_instances(const std::string& file, ByteSource& source);

  Chain& chain_;
  const ChainOptions& options_;
  DiagnosticSink& findings_;
  Tee<Triple> shapes_;  ///< the ShEx validator of the current file, if any
  std::unique_ptr<TripleSink> dialect_validator_;
  std::optional<ShexCheck> shex_;
  std::vector<std::unique_ptr<const yammm::Schema>> yammm_schemas_;
  std::optional<adl::Schema> adl_model_;
  std::vector<std::unique_ptr<DataValidator>> data_validators_;
  Tee<Event> data_;
  std::size_t finished_files_ = 0;
  bool has_read_rdf_ = false;
};

}  // namespace yamlx::tools
