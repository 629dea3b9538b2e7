#pragma once

#include <optional>
#include <string>

#include "instance/detours.hpp"
#include "instance/mapping_choice.hpp"
#include "instance/node_writer.hpp"

namespace yamlx::aml {

/// Maps one tree of nodes to triples, event by event: it tells a `NodeWriter` what each event is.
///
/// Each open node is a frame, which knows the property whose value is being read. A scalar becomes a literal
/// and a mapping a nested node at once, so nothing is held. Where the range does not say which mapping reads
/// a node, the reader stops, and its caller comes back with the node on a tape.
class NodeReader : Pinned {
 public:
  NodeReader(const ReaderContext& shared, MappingChoice& choice)
      : shared_(shared), choice_(choice), writer_(shared), detours_(shared, writer_) {}

  /// The next events are those of a node in this range.
  void begin(const NodeMapping& range, const TreeRoot& root) { writer_.begin(range, root); }

  /// False for the start of a mapping that has to be looked at first. It goes to `take_held` instead.
  bool take(const Event& event);

  /// The same for many events. Returns how many it has taken.
  std::size_t take_all(std::span<const Event> events);

  /// False if more of the node is needed. Else its start has been taken, and its entries are next.
  bool take_held(const HeldNode& node);

  /// Takes complete nodes from a tape.
  void read(const Tape& tape, Tape::Offset begin, Tape::Offset end);

  /// Reads a whole tree, whose root has this very mapping.
  void read_as(const NodeMapping& mapping, const Question& question);

  /// Whether the texts of events may be gone before the triples are delivered.
  void set_copies_texts(bool copies_texts) { writer_.set_copies_texts(copies_texts); }

  /// What has become of the tree, once it has ended.
  [[nodiscard]] const Outcome& outcome() const { return writer_.outcome(); }

 private:
  void look_at_first_key(const Event& event);
  void take_key(const Event& key);
  void take_entry_key(const Event& key);
  bool take_value(const Event& value);
  bool take_other_value(const Event& value);
  bool take_literal_entry(const Event& key, const Event& value);
  [[nodiscard]] OpenNodes& nodes() { return writer_.nodes(); }

  ReaderContext shared_;
  MappingChoice& choice_;
  NodeWriter writer_;
  Detours detours_;
  /// Where a mapping has started whose first key is still to tell whether it is a node or a reference.
  std::optional<Position> opening_;
  std::string buffer_;
};

}  // namespace yamlx::aml
