#pragma once

#include <cassert>
#include <cstdint>
#include <string>
#include <vector>

#include "instance/node_ids.hpp"
#include "instance/references.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/batch.hpp"

namespace yamlx::aml {

/// What the readers of one stream share.
struct ReaderContext {
  Dialects& dialects;
  Batch<Triple>& out;
  DiagnosticSink& diagnostics;
  References* references;  ///< null in a trial, where every reference counts as sound
  bool with_iris;
  bool all_types;
};

/// What a node's next content is.
enum class Expect : std::uint8_t { Key, Value, Item, EntryKey, EntryValue };

/// An open node, and the property whose value is being read.
struct Frame {
  const NodeMapping* mapping = nullptr;
  const PropertyMapping* property = nullptr;
  Expect expect = Expect::Key;
  NodeIds::Role role = NodeIds::Role::Plain;
  bool is_link = false;
  std::uint32_t likely_slot = 0;
  std::uint64_t index = Triple::no_index;  ///< in the property's sequence
  std::uint64_t count = 0;                 ///< of the property's values
  const PropertyMapping* key_mapped = nullptr;
  const NodeMapping* union_mapping = nullptr;
  std::uint64_t list_number = 0;  ///< among the sequences that have items with IDs of their own, or 0
  Position position{};
  Position values_position{};
};

/// Where a `NodeReader` is in its tree, which tells what the next triple is about and where a finding
/// belongs. The first frame is no node: it has the whole tree as its value.
class OpenNodes : Pinned {
 public:
  explicit OpenNodes(const ReaderContext& shared)
      : shared_(shared), ids_(shared.dialects.context().limits()) {}

  /// The tree's first node is in this range.
  void begin(const NodeMapping& range, const TreeRoot& root);

  /// Lets that node be an entry under `mapKey`, or not.
  void set_root_nesting(std::shared_ptr<const Nesting> nesting) {
    root_property_.nesting = std::move(nesting);
  }

  void push(const Frame& frame) {
    ids_.enter(top().property, top().index);
    frames_.push_back(frame);
  }

  void pop() {
    assert(!is_at_root());
    while (!extensions_.empty() && extensions_.back().first == depth()) extensions_.pop_back();
    ids_.leave();
    frames_.pop_back();
  }

  [[nodiscard]] Frame& top() { return frames_.back(); }
  [[nodiscard]] Frame& parent() { return frames_[frames_.size() - 2]; }
  [[nodiscard]] std::size_t depth() const { return frames_.size() - 1; }
  [[nodiscard]] bool is_at_root() const { return frames_.size() == 1; }
  [[nodiscard]] NodeIds& ids() { return ids_; }

  /// The key of the entry that is being read under `mapKey`.
  [[nodiscard]] const Event& entry_key() const { return entry_key_; }
  void begin_entry(const Event& key);

  /// Makes a semantic extension the innermost node's property. False if that node has had it.
  bool begin_extension(const PropertyMapping& extension);

  /// The triple for the next value of the innermost frame's property, without its object.
  [[gnu::always_inline]] Triple statement(TripleKind kind, const Position& position) {
    Frame& frame = frames_.back();
    assert(frame.property != nullptr);
    const PropertyMapping& property = *frame.property;
    Multiplicity multiplicity = property.allow_multiple ? Multiplicity::Several : Multiplicity::Single;
    if (property.sorted) multiplicity = frame.count == 0 ? Multiplicity::ListFirst : Multiplicity::ListNext;
    ++frame.count;
    return {.index = frame.index,
            .position = position,
            .kind = kind,
            .multiplicity = multiplicity,
            .is_keyless = frame.role == NodeIds::Role::Pair || &property == frame.key_mapped,
            .predicate = property.term,
            .source = property.number};
  }

  [[nodiscard]] std::string path() const;
  void report(Code code, const Position& position, std::string message, Severity severity = Severity::Error);
  void report_at_key(Code code, const Event& key, std::string message);
  [[nodiscard]] bool shows_errors() const { return shared_.diagnostics.shows_errors(); }

 private:
  ReaderContext shared_;
  NodeIds ids_;
  PropertyMapping root_property_;  ///< of the first frame
  std::vector<Frame> frames_;
  /// The semantic extensions that the open nodes have, with the depths of those nodes.
  std::vector<std::pair<std::size_t, std::string_view>> extensions_;
  Event entry_key_;
  std::string entry_key_text_;
};

}  // namespace yamlx::aml
