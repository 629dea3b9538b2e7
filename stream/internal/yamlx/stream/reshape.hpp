#pragma once

// Stages that take a stream apart, or lay it out anew.

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/records.hpp"
#include "yamlx/stream/resolve.hpp"

namespace yamlx {

/// Like the resolve stage, but for YAML output: tags, comments, spellings and repeated keys stay.
std::unique_ptr<EventSink> make_alias_inliner(Context& context, std::optional<YamlVersion> version,
                                              EventSink& next, DiagnosticSink& diagnostics);

/// Gives every collection block style, with each level indented by `step`, and takes away the quotes that
/// neither version of YAML needs.
std::unique_ptr<EventSink> make_block_styler(EventSink& next, std::int16_t step);

/// A JSON Pointer in which "*" is any key or index.
class PathPattern {
 public:
  struct Step {
    std::string key;
    std::optional<std::uint64_t> index;  ///< if the key can be one
    bool is_any = false;
  };

  /// Throws `RunError`.
  explicit PathPattern(std::string_view text);

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

 private:
  std::vector<Step> steps_;
};

/// Where each match of a selection is in its source document, by the number that its events' origins have.
/// Any thread may use it.
class SelectedPaths {
 public:
  explicit SelectedPaths(MemoryBudget& budget) : runs_(budget), texts_(budget) {}

  /// The match's path is `start`, and then the index if there is one. Returns its number.
  std::uint64_t add(std::string_view start, std::optional<std::uint64_t> index);

  [[nodiscard]] std::string path_of(std::uint64_t number) const;

 private:
  /// Matches that are items in a row, which take no more room than one.
  struct Run {
    std::uint64_t first_number = 0;
    Records::Text start;
    std::optional<std::uint64_t> first_index;
  };

  mutable std::mutex mutex_;
  Records runs_;
  Records texts_;
  std::uint64_t count_ = 0;
  std::string last_start_;
  std::optional<std::uint64_t> last_index_;
};

struct Selection {
  explicit Selection(PathPattern its_pattern) : pattern(std::move(its_pattern)) {}

  PathPattern pattern;
  std::optional<SelectedPaths> paths{};  ///< for findings, if there can be any
  std::uint64_t matches = 0;
};

/// Makes each match a document. The pattern must have a step, and the input be typed, and free of aliases and
/// merge keys.
std::unique_ptr<EventSink> make_selector(Context& context, Selection& selection, EventSink& next);

}  // namespace yamlx
