#pragma once

#include <cassert>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instance/tree_root.hpp"
#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx::aml {

/// Where the open nodes of a tree are, and what their IRIs are made of. Paths and IRIs are built on demand.
///
/// A nested node's automatic IRI extends its parent's *automatic* one, so it does not wait for a `$id` that
/// may be the parent's last key. The exception is a union's member: see `settle`.
class NodeIds {
 public:
  /// A slot of the node's mapping, or one of these.
  enum class Part : std::uint32_t { Id = std::numeric_limits<std::uint32_t>::max() - 2, Base, EntryKey };

  /// What a node's ID is made of besides `$id` and `$base`.
  enum class Role : std::uint8_t {
    Plain,
    Member,  ///< of a union: if it is declared, its unique values replace its name
    Pair,    ///< under `mapValue`: its key says it all, so unique values are not added
  };

  explicit NodeIds(const Limits& limits) : limits_(limits) {}

  void begin(const TreeRoot& root);
  [[nodiscard]] const TreeRoot& root() const { return root_; }

  /// Opens a node. The property is null for the first.
  void enter(const PropertyMapping* property, std::uint64_t index) {
    steps_.push_back({property, index, notes_.size()});
  }

  void leave() {
    assert(!steps_.empty());
    const std::size_t first_note = steps_.back().first_note;
    steps_.pop_back();
    if (first_note < notes_.size() || built_ > steps_.size()) forget(first_note);
  }

  // The rest is about the innermost open node.

  void note(Part part, std::string_view text, const Position& position);
  [[nodiscard]] std::optional<std::string_view> find(Part part) const {
    return find(part, steps_.size() - 1);
  }
  [[nodiscard]] bool has_notes() const { return steps_.back().first_note < notes_.size(); }

  /// The property whose value its ID needs and lacks, or null.
  [[nodiscard]] const PropertyMapping* missing_part(const NodeMapping& mapping, Role role) const;

  /// Whether something other than its position decides its IRI, so that another node may have the same.
  [[nodiscard]] bool is_chosen(const NodeMapping& mapping) const;

  /// Whether its IRI extends the automatic one of its place. Only after `iri`.
  [[nodiscard]] bool is_placed(const NodeMapping& mapping) const;

  /// Valid until the next call.
  std::string_view iri(const NodeMapping& mapping, Role role);

  /// Makes its final IRI the one that nested nodes extend. All its parts must have been noted.
  void settle(const NodeMapping& mapping, const Position& position);

  [[nodiscard]] std::string path() const;

 private:
  struct Step {
    const PropertyMapping* property = nullptr;
    std::uint64_t index = Triple::no_index;
    std::size_t first_note = 0;
  };

  /// The IRI that a node's children extend, as a part of `stems_`.
  struct Stem {
    std::size_t begin = 0;
    std::size_t end = 0;
    bool is_settled = false;
    bool is_placed = true;
  };

  struct Note {
    Part part;
    std::size_t offset;  ///< in `texts_`
    std::size_t size;
  };

  [[nodiscard]] std::optional<std::string_view> find(Part part, std::size_t depth) const;
  [[nodiscard]] bool is_fixed() const { return steps_.size() == 1 && root_.is_fixed(); }
  std::string_view stem();
  std::string_view automatic_iri();
  void apply_template(const NodeMapping& mapping);
  void append_unique_values(const NodeMapping& mapping, Role role);
  void forget(std::size_t first_note);
  void check_size(const Position& position) const;

  const Limits& limits_;
  TreeRoot root_;
  std::vector<Step> steps_;
  std::vector<Note> notes_;
  std::string texts_;
  std::vector<Stem> stem_ranges_;  ///< by depth
  std::size_t built_ = 0;          ///< how many steps have their stem
  std::string stems_;
  std::string iri_;
};

}  // namespace yamlx::aml
