#pragma once

#include <optional>
#include <set>
#include <string>

#include "pipeline/options.hpp"
#include "yamlx/annotations/document_query.hpp"
#include "yamlx/stream/reshape.hpp"

namespace yamlx::tools {

/// Throws `RunError` for options that make no sense together, or for that format.
void check_reshaping(const RunOptions& options, Format format);

/// What --select, --where and --split-to keep from one file of a run to the next.
class Reshaping : Pinned {
 public:
  using Query = annotations::DocumentQuery;

  /// Throws `RunError` if one of their texts is wrong.
  Reshaping(Context& context, const RunOptions& options);

  /// From now on, findings can be told the whole path of their node.
  void keep_paths();
  [[nodiscard]] Diagnostic with_whole_path(Diagnostic finding) const;

  /// For when all the input has been read. They are of options that are likely to be misspelt.
  void warn_of_misses(DiagnosticSink& warnings) const;

  /// `names` are those that one file has not had.
  void note_unknown_names(const std::set<std::string>& names);

  std::optional<Selection> selection;
  std::optional<Query::Text> condition;
  std::optional<Query::Text> split_path;
  std::uint64_t documents_tested = 0;
  std::uint64_t documents_kept = 0;
  std::uint64_t documents_split = 0;

 private:
  Query::Text compiled(Query::Kind kind, std::string_view option, const std::string& text);

  Context& context_;
  const RunOptions& options_;
  std::optional<std::set<std::string>> unknown_names_;
};

/// Hands findings on with their whole paths.
class WholePaths final : public DiagnosticSink {
 public:
  WholePaths(const Reshaping& reshaping, DiagnosticSink& next) : reshaping_(reshaping), next_(next) {}

  void report(const Diagnostic& diagnostic) override {
    reshaping_.selection ? next_.report(reshaping_.with_whole_path(diagnostic)) : next_.report(diagnostic);
  }
  void flush() override { next_.flush(); }
  [[nodiscard]] bool shows_errors() const override { return next_.shows_errors(); }

 private:
  const Reshaping& reshaping_;
  DiagnosticSink& next_;
};

}  // namespace yamlx::tools
