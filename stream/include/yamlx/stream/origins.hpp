#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "yamlx/stream/detail/spill_buffer.hpp"
#include "yamlx/stream/diagnostic.hpp"

namespace yamlx {

struct SourceFile {
  std::string name;
  /// Whether `name` can be opened and read again, to quote a line from it.
  bool is_rereadable = false;
  std::string encoding{};
};

/// Makes the `Origin` of each position, and explains it when a diagnostic needs that. Any thread may use it,
/// but only one at a time may expand.
class Origins {
 public:
  Origin add_file(SourceFile file, std::string head = {});

  [[nodiscard]] const SourceFile& file(Origin origin) const;

  /// The file into whose document the text has been expanded.
  [[nodiscard]] const SourceFile& outermost_file(Origin origin) const;

  /// The diagnostic's own notes, and then one for each alias, loop turn and include that led to it, the
  /// innermost first.
  [[nodiscard]] std::vector<Note> notes_for(const Diagnostic& diagnostic) const;

  // For the library's own use.
  /// It also explains the positions that `earlier` has made so far, which must outlive it. Thus the findings
  /// of many runs can point into schemas that were read once.
  explicit Origins(MemoryBudget& budget, const Origins* earlier = nullptr);

  /// Numbers that order positions as the expanded input has them, whenever and wherever they were found: the
  /// file's, and then a line and a column for each level of expansion, with the turn after that of a loop.
  [[nodiscard]] std::vector<std::uint64_t> sort_key(const Position& position) const;

  /// Adds to the *head* of a source that cannot be read again: its first lines, which diagnostics can quote.
  /// False once that is full.
  bool extend_head(Origin file, std::string_view text);

  /// A copy of the file's head, or nothing if that still has `known_size`.
  [[nodiscard]] std::optional<std::string> head(Origin file, std::size_t known_size) const;

  /// The origin of a loop's body in the turn `index`, counted from 0.
  Origin loop_turn(const Position& loop, std::uint64_t index);

  /// The origin of text from `value` that takes the place of an alias.
  Origin substitution(const Position& alias, Origin value);

  /// The same for text from beside the alias. A stream may have any number of those, so they share their
  /// records.
  Origin plain_substitution(const Position& alias);

  /// The origin of the text of `file` where `site` includes it.
  Origin inclusion(const Position& site, Origin file);

  /// The origin of text that a line mark at `site` says is from `file`.
  Origin line_mark(const Position& site, Origin file);

  /// The origin of text in the document that is the match with this number, of those that --select has given.
  Origin selection(Origin text, std::uint64_t number);
  [[nodiscard]] std::optional<std::uint64_t> selection_of(Origin origin) const;

  /// The names of the files that have been read, and can be again.
  [[nodiscard]] std::vector<std::string> rereadable_files() const;

 private:
  enum class StepKind : std::uint16_t {
    File,
    LoopTurn,
    Substitution,
    Inclusion,
    LineMark,
    PlainSubstitution,
    Selection
  };

  struct Step {
    Position site{};               ///< of the loop, the alias or the include
    std::uint64_t first_turn = 0;  ///< added to the turn that the origin holds
    std::uint32_t text_from = 0;   ///< File: an index into `files_`; else the step whose file has the text
    std::uint16_t outer_bits = 0;  ///< how many low bits of `Origin::turns` belong to the site
    StepKind kind = StepKind::File;

    friend bool operator==(const Step&, const Step&) = default;
  };

  struct File {
    SourceFile source;
    std::string head;
  };

  struct CachedStep {
    Step step;
    std::uint32_t number = 0;
  };

  /// One of the steps that have led to a position.
  struct Level {
    Position site;
    std::uint64_t turn = 0;
    StepKind kind = StepKind::File;
  };

  /// The innermost first, up to the file.
  [[nodiscard]] std::vector<Level> levels_of(Origin origin) const;
  Origin numbered(StepKind kind, const Position& site, std::uint64_t number);
  std::uint32_t add(const Step& step);
  std::uint32_t intern(const Step& step);
  [[nodiscard]] Step step(std::uint32_t number) const;
  [[nodiscard]] std::size_t file_index(Origin origin) const;
  [[nodiscard]] const File& file_at(std::size_t index) const;

  const Origins* earlier_;
  std::uint32_t first_step_ = 0;  ///< lower numbers, of both, are those of `earlier_`
  std::uint32_t first_file_ = 0;
  mutable std::mutex mutex_;  ///< for `files_` and `steps_`
  std::deque<File> files_;
  SpillBuffer steps_;
  std::vector<CachedStep> recent_;
};

}  // namespace yamlx
