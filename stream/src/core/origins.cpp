// An origin must explain nested loops, yet there can be no record for each turn: turns are unbounded, and
// positions outlive them on tapes. So a recorded step holds only what stays the same, such as the place of
// the loop, and the turn numbers travel in the origin itself, packed one above the other:
//
//   outer turn 5, inner turn 2   ->   turns = 0b10'101, and the inner loop's step has outer_bits = 3
//
// A loop thus needs one step for each width of the turns around it. When the numbers no longer fit in 32
// bits, the outer ones move into a step of their own.

#include "yamlx/stream/origins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>

#include "yamlx/stream/source_lines.hpp"

namespace yamlx {
namespace {

constexpr unsigned turn_bits = 32;
constexpr unsigned cache_bits = 10;
constexpr std::size_t max_head_size = std::size_t{256} * 1024;

Position without_turns(Position position) {
  position.origin.turns = 0;
  return position;
}

}  // namespace

Origins::Origins(MemoryBudget& budget, const Origins* earlier) : earlier_(earlier), steps_(budget) {
  if (earlier == nullptr) {
    add_file({.name = ""});  // for the default origin
    return;
  }
  const std::scoped_lock lock(earlier->mutex_);
  first_step_ = earlier->first_step_ + static_cast<std::uint32_t>(earlier->steps_.size() / sizeof(Step));
  first_file_ = earlier->first_file_ + static_cast<std::uint32_t>(earlier->files_.size());
}

Origin Origins::add_file(SourceFile file, std::string head) {
  const std::scoped_lock lock(mutex_);
  files_.push_back({std::move(file), std::move(head)});
  return {add({.text_from = first_file_ + static_cast<std::uint32_t>(files_.size() - 1)}), 0};
}

bool Origins::extend_head(Origin file, std::string_view text) {
  const std::scoped_lock lock(mutex_);
  assert(file.step >= first_step_);
  std::string& head = files_[file_index(file) - first_file_].head;
  head += text.substr(0, max_head_size - head.size());
  if (head.size() < max_head_size) return true;
  // An unfinished line stays if it has all that would be quoted, as it may have been quoted already.
  const std::size_t line_start = head.rfind('\n') + 1;
  if (head.size() - line_start < SourceLines::max_line_size) head.resize(line_start);
  return false;
}

std::optional<std::string> Origins::head(Origin file, std::size_t known_size) const {
  const std::scoped_lock lock(mutex_);
  const std::string& head = file_at(file_index(file)).head;
  return head.size() == known_size ? std::nullopt : std::optional(head);
}

const SourceFile& Origins::file(Origin origin) const {
  const std::scoped_lock lock(mutex_);
  return file_at(file_index(origin)).source;
}

Origin Origins::loop_turn(const Position& loop, std::uint64_t index) {
  return numbered(StepKind::LoopTurn, loop, index);
}

Origin Origins::selection(Origin text, std::uint64_t number) {
  return numbered(StepKind::Selection, {0, 0, text}, number);
}

Origin Origins::numbered(StepKind kind, const Position& site, std::uint64_t number) {
  const auto outer_bits = static_cast<std::uint16_t>(std::bit_width(site.origin.turns));
  if (outer_bits + std::bit_width(number) <= turn_bits) {
    const Step packed{without_turns(site), 0, site.origin.step, outer_bits, kind};
    return {intern(packed), static_cast<std::uint32_t>(site.origin.turns | number << outer_bits)};
  }
  const auto low_bits = static_cast<std::uint32_t>(number);
  return {intern({site, number - low_bits, site.origin.step, 0, kind}), low_bits};
}

std::optional<std::uint64_t> Origins::selection_of(Origin origin) const {
  const std::vector<Level> levels = levels_of(origin);
  const auto found = std::ranges::find(levels, StepKind::Selection, &Level::kind);
  return found != levels.end() ? std::optional(found->turn) : std::nullopt;
}

std::vector<std::string> Origins::rereadable_files() const {
  std::vector<std::string> names =
      earlier_ != nullptr ? earlier_->rereadable_files() : std::vector<std::string>();
  const std::scoped_lock lock(mutex_);
  for (const File& file : files_) {
    if (file.source.is_rereadable) names.push_back(file.source.name);
  }
  return names;
}

Origin Origins::substitution(const Position& alias, Origin value) {
  return {intern({without_turns(alias), 0, value.step, turn_bits, StepKind::Substitution}),
          alias.origin.turns};
}

// Outside loops, the alias's line can travel where the turns would.
Origin Origins::plain_substitution(const Position& alias) {
  if (alias.origin.turns != 0 || std::bit_width(alias.line) > turn_bits)
    return substitution(alias, alias.origin);
  return {intern({{0, alias.column, alias.origin}, 0, alias.origin.step, 0, StepKind::PlainSubstitution}),
          static_cast<std::uint32_t>(alias.line)};
}

Origin Origins::inclusion(const Position& site, Origin file) {
  return {intern({without_turns(site), 0, file.step, turn_bits, StepKind::Inclusion}), site.origin.turns};
}

Origin Origins::line_mark(const Position& site, Origin file) {
  const std::scoped_lock lock(mutex_);
  return {add({site, 0, file.step, turn_bits, StepKind::LineMark}), 0};
}

const SourceFile& Origins::outermost_file(Origin origin) const {
  const std::scoped_lock lock(mutex_);
  Step current = step(origin.step);
  while (current.kind != StepKind::File) current = step(current.site.origin.step);
  return file_at(current.text_from).source;
}

std::vector<Note> Origins::notes_for(const Diagnostic& diagnostic) const {
  std::vector<Note> notes = diagnostic.notes;
  for (const Level& level : levels_of(diagnostic.position.origin)) {
    if (level.kind == StepKind::LoopTurn) {
      notes.push_back({level.site, fmt::format("in turn {} of this @@for", level.turn + 1)});
    } else if (level.kind != StepKind::LineMark && level.kind != StepKind::Selection) {
      notes.push_back(
          {level.site, level.kind == StepKind::Inclusion ? "included from here" : "by way of this alias"});
    }
  }
  return notes;
}

std::vector<std::uint64_t> Origins::sort_key(const Position& position) const {
  const std::vector<Level> levels = levels_of(position.origin);
  const std::scoped_lock lock(mutex_);
  std::vector<std::uint64_t> key{file_index(levels.empty() ? position.origin : levels.back().site.origin)};
  for (std::size_t depth = levels.size(); depth-- > 0;) {
    if (levels[depth].kind == StepKind::Selection) continue;
    key.insert(key.end(), {levels[depth].site.line, levels[depth].site.column});
    if (levels[depth].kind == StepKind::LoopTurn) key.push_back(levels[depth].turn);
  }
  key.insert(key.end(), {position.line, position.column});
  return key;
}

std::vector<Origins::Level> Origins::levels_of(Origin origin) const {
  const std::scoped_lock lock(mutex_);
  std::vector<Level> levels;
  for (Step current = step(origin.step); current.kind != StepKind::File; current = step(origin.step)) {
    const std::uint64_t own_turn = std::uint64_t{origin.turns} >> current.outer_bits;
    current.site.origin.turns |= static_cast<std::uint32_t>(origin.turns - (own_turn << current.outer_bits));
    if (current.kind == StepKind::PlainSubstitution) current.site.line = own_turn;
    levels.push_back({current.site, current.first_turn + own_turn, current.kind});
    origin = current.site.origin;
  }
  return levels;
}

std::uint32_t Origins::add(const Step& step) {
  const std::uint64_t number = first_step_ + steps_.size() / sizeof step;
  if (number > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError(codes::limit, step.site,
                     "the input has more than 4294967295 loops and replaced aliases");
  }
  steps_.append(bytes_of(step));
  return static_cast<std::uint32_t>(number);
}

// A step that has left the cache is merely recorded again.
std::uint32_t Origins::intern(const Step& step) {
  constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
  std::uint64_t hash = step.outer_bits;
  for (const std::uint64_t part : {step.site.line, step.site.column, std::uint64_t{step.site.origin.step},
                                   std::uint64_t{step.text_from}}) {
    hash = (std::rotl(hash, 23) ^ part) * mixer;
  }
  recent_.resize(std::size_t{1} << cache_bits);
  CachedStep& cached = recent_[hash >> (64 - cache_bits)];
  if (cached.step != step) {
    const std::scoped_lock lock(mutex_);
    cached = {step, add(step)};
  }
  return cached.number;
}

Origins::Step Origins::step(std::uint32_t number) const {
  if (number >= first_step_) return steps_.load<Step>(std::uint64_t{number - first_step_} * sizeof(Step));
  const std::scoped_lock lock(earlier_->mutex_);
  return earlier_->step(number);
}

const Origins::File& Origins::file_at(std::size_t index) const {
  if (index >= first_file_) return files_[index - first_file_];
  const std::scoped_lock lock(earlier_->mutex_);
  return earlier_->file_at(index);
}

std::size_t Origins::file_index(Origin origin) const {
  Step current = step(origin.step);
  while (current.kind != StepKind::File) current = step(current.text_from);
  return current.text_from;
}

}  // namespace yamlx
