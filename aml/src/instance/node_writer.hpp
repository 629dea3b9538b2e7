#pragma once

#include <string>
#include <string_view>

#include "instance/chosen_mapping.hpp"
#include "instance/held_node.hpp"
#include "instance/id_checks.hpp"
#include "instance/open_nodes.hpp"

namespace yamlx::aml {

/// Writes the triples of one tree of nodes, as it is told what the nodes and values are.
class NodeWriter : Pinned {
 public:
  explicit NodeWriter(const ReaderContext& shared)
      : shared_(shared), nodes_(shared), id_checks_(shared, nodes_, outcome_) {}

  void begin(const NodeMapping& range, const TreeRoot& root) {
    nodes_.begin(range, root);
    outcome_ = {};
  }

  // Each of these gives the innermost node's property a value. `end_value` follows, which `close` does
  // itself.
  void open(const ChosenMapping& choice, const Position& position, NodeIds::Role role = NodeIds::Role::Plain);
  void put_literal(const Event& scalar);
  void put_reference(Reference::Style style, const Event& text);
  void put_unmapped(const Position& position);

  /// Settles the IRI of a node that has just been opened, from all its entries.
  void note_identity(const HeldNode& node);

  void close();
  void end_value();

  /// The property has had its last value, so a key comes next.
  void end_values();

  /// Whether the texts of events may be gone before the triples are delivered.
  void set_copies_texts(bool copies_texts) { copies_texts_ = copies_texts; }

  [[nodiscard]] OpenNodes& nodes() { return nodes_; }
  [[nodiscard]] const Outcome& outcome() const { return outcome_; }

 private:
  void put_link(std::string_view text, const Position& position);
  void put_types(const NodeMapping& mapping, const Position& position);
  void put_key_mapped(const PropertySelector& selector);

  ReaderContext shared_;
  OpenNodes nodes_;
  Outcome outcome_;
  IdChecks id_checks_;
  bool copies_texts_ = false;
  std::string buffer_;
};

}  // namespace yamlx::aml
