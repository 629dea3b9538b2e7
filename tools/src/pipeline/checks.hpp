#pragma once

#include <memory>
#include <string>
#include <vector>

#include "pipeline/inputs.hpp"
#include "pipeline/schemas.hpp"

namespace yamlx::tools {

/// The checks of all the schemas in one run, applied to each file in one pass.
class Checks : Pinned {
 public:
  /// Throws `RunError`.
  Checks(Run& run, const Schemas& schemas, validators::Outlets outlets);

  void check(const std::string& file, ByteSource& source);

  /// Reports what can be told only after the last file.
  void finish();

  /// Whether each file's verdict, and all that is written about it, depends on that file alone.
  [[nodiscard]] bool are_files_independent() const;

  /// How many documents or nodes have been checked.
  [[nodiscard]] std::uint64_t checked() const;

  /// How many documents --skip-unknown has left out.
  [[nodiscard]] std::uint64_t skipped() const { return counting_check().skipped(); }

  /// Throws `InputError` if none has been checked, or `RunError` if there was nothing to check against.
  void require_something_checked() const;

  /// Names the files that had nothing to check, for a run in which others had.
  void warn_of_empty_files() const;

 private:
  struct Entry {
    validators::Needs needs;
    std::unique_ptr<validators::Check> check;
  };

  [[nodiscard]] validators::FileStart start_of(const ByteSource& source) const;
  void send_rdf(const std::string& file, ByteSource& source);
  void send_documents(const std::string& file, ByteSource& source);
  [[nodiscard]] const validators::Check& counting_check() const;
  [[nodiscard]] bool is_narrowed() const;
  [[nodiscard]] std::string why_nothing_is_checked() const;

  /// Begins the file in the checks that need this input, and returns what takes it.
  template <typename Inlet>
  std::vector<Inlet*> begin_file(validators::Needs::Input input, const validators::FileStart& start);

  Run& run_;
  WholePaths findings_;
  validators::Outlets outlets_;
  Inputs inputs_;
  std::vector<Entry> checks_;
  std::vector<validators::Check*> in_file_;      ///< those that have begun the current file
  validators::GraphMapping* mapping_ = nullptr;  ///< null if no check needs triples
  const validators::Check* claiming_ = nullptr;
  bool has_graph_check_ = false;
  bool has_given_schema_ = false;
  std::size_t finished_files_ = 0;
  std::vector<std::string> empty_files_;
};

}  // namespace yamlx::tools
