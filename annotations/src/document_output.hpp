#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kept_nodes.hpp"
#include "node_copy.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// The last step of expansion, which makes each document stand alone. An alias whose target is not in this
/// document yet is replaced by the target, with an anchor; anchors get names that do not repeat; and a
/// document whose root has expanded to nothing is dropped.
class DocumentOutput {
 public:
  DocumentOutput(Context& context, const KeptNodes& kept, ExpansionMeter& meter, Batch<Event>& out);

  /// Anchors and aliases have a `BoundName` as their text.
  void write(const Event& event) {
    if (is_holding_ || is_framing(event.kind) || event.kind == EventKind::Anchor ||
        event.kind == EventKind::Alias) {
      return write_special(event);
    }
    put(event);
  }

  /// Ends the document, and starts another with the same directives. If it has no content, it is used
  /// instead.
  void split(const Position& position);

  /// Whether an event that is no anchor, alias or framing would be written as it is.
  [[nodiscard]] bool is_idle() const { return !is_holding_ && !dropped_layout_; }

 private:
  /// The latest anchor with some name in this document.
  struct NameUse {
    NodeId node;
    std::uint64_t last_number;  ///< of the names that were made from this one, as in "name_2"
    bool is_literal;
  };

  /// How an anchor's name in the output follows from that in the source.
  struct Naming {
    std::uint64_t number;
    bool is_literal;
  };

  void put(const Event& event) {
    Event& added = out_.add_copy(event);
    if (!dropped_layout_ || is_presentation(event.kind)) return;
    if (event.style != Style::Block) added.layout = *dropped_layout_;
    dropped_layout_.reset();
  }

  void write_special(const Event& event);
  void release_held();
  void end_document(const Event& end);
  void write_anchor(Event anchor, const BoundName& bound);
  void write_alias(const Event& alias);
  void keep_or_begin_copy(Event alias);
  bool find_output_name(const BoundName& bound);
  void set_name(std::string_view name, Naming naming);

  Context& context_;
  const KeptNodes& kept_;
  ExpansionMeter& meter_;
  Batch<Event>& out_;
  Tape held_;
  Tape directives_;          ///< of the source's document
  bool is_holding_ = false;  ///< a document has started, but has no content yet
  KeyStore<NameUse> names_;
  KeyStore<Naming> namings_;  ///< for each node that has an anchor here
  std::vector<NodeCopy> copies_;
  std::string name_;
  std::optional<Layout> dropped_layout_;  ///< of an anchor that was left out, for what takes its place
};

}  // namespace yamlx::annotations
