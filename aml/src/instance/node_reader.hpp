#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "instance/mapping_choice.hpp"
#include "instance/node_ids.hpp"
#include "instance/references.hpp"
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

/// Maps one tree of nodes to triples, event by event.
///
/// Each open node is a frame, which knows the property whose value is being read. A scalar becomes a literal
/// and a mapping a nested node at once, so nothing is held. Where the range does not say which mapping reads
/// a node, the reader stops, and its caller comes back with the node on a tape.
class NodeReader : Pinned {
 public:
  NodeReader(const ReaderContext& shared, MappingChoice& choice);

  /// The next events are those of a node in this range.
  void begin(const NodeMapping& range, const Place& place);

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
  void set_copies_texts(bool copies_texts) { copies_texts_ = copies_texts; }

  /// Once the tree has ended.
  [[nodiscard]] const Outcome& outcome() const { return outcome_; }

 private:
  /// What a node's next content is.
  enum class Expect : std::uint8_t { Key, Value, Item, EntryKey, EntryValue };

  /// The rare states, none of which has a node in it.
  enum class Mode : std::uint8_t {
    Plain,
    Opening,  ///< a mapping has started, and its first key tells whether it is a reference
    Included,
    ReferenceKey,
    ReferenceValue,
    ReferenceRest,
    IdValue,
    BaseValue,
    KeyMappedValue,  ///< of a property that the entry's key has already given
    Skipping,
  };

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
    std::uint64_t list_number = 0;  ///< among the sequences that have items in `item_ids_`, or 0
    Position position{};
    Position values_position{};
  };

  void take_key(const Event& key);
  void take_entry_key(const Event& key);
  bool take_value(const Event& value);
  bool take_other_value(const Event& value);
  bool take_literal_entry(const Event& key, const Event& value);
  void put_literal(const Event& scalar);
  void put_link(std::string_view text, const Position& position);
  void refuse_value(const Event& value, std::string_view found);
  void put_unmapped(const Position& position);
  void end_value();
  void end_values();

  // These are in node_directives.cpp.
  void take_other_key(const Event& key);
  void report_unknown_key(const Event& key);
  void take_extension(const Event& key, const PropertyMapping& extension);
  void take_in_mode(const Event& event);
  void take_included(const Event& value);
  void take_reference_value(const Event& value);
  void take_rest_of_reference(const Event& event);
  void take_id_part(NodeIds::Part part, const Event& value);
  void take_key_mapped_value(const Event& value);
  void put_reference(Reference::Style style, const Event& text);
  void skip(const Event& first, unsigned count, Mode then = Mode::Plain);

  // These are in node_bounds.cpp.
  void look_at_first_key(const Event& event);
  void open(const MappingChoice::Result& choice, const Position& position,
            NodeIds::Role role = NodeIds::Role::Plain);
  void put_types(const NodeMapping& mapping, const Position& position);
  void put_key_mapped(const PropertySelector& selector);
  void note_identity(const HeldNode& node);
  void close();
  std::string_view identify();
  bool check_link();
  void check_repeated_id(std::string_view iri);

  /// For the next value of the innermost frame's property.
  [[gnu::always_inline]] Triple statement(TripleKind kind, const Position& position) {
    Frame& frame = frames_.back();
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

  [[nodiscard]] bool is_at_root() const { return frames_.size() == 1; }
  [[nodiscard]] std::string path() const;
  void report(Code code, const Position& position, std::string message, Severity severity = Severity::Error);
  void report_at_key(Code code, const Event& key, std::string message);

  ReaderContext shared_;
  MappingChoice& choice_;
  NodeIds ids_;
  PropertyMapping root_property_;  ///< what the first frame, which is no node, has the tree as a value of
  std::vector<Frame> frames_;
  /// Those that the open nodes have, with their depths.
  std::vector<std::pair<std::size_t, std::string_view>> extensions_;
  Mode mode_ = Mode::Plain;
  bool copies_texts_ = false;
  Position opening_;
  Reference::Style reference_style_ = Reference::Style::Ref;
  Event entry_key_;
  std::string entry_key_text_;
  unsigned nodes_to_skip_ = 0;
  Mode after_skip_ = Mode::Plain;
  NodeTracker skipped_;
  KeyStore<Position> item_ids_;
  std::string item_key_;
  std::uint64_t lists_with_ids_ = 0;  ///< so far
  std::size_t open_lists_with_ids_ = 0;
  std::string buffer_;
  Outcome outcome_;
};

}  // namespace yamlx::aml
