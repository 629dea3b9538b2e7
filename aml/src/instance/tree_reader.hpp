#pragma once

#include <cstdint>
#include <vector>

#include "instance/node_reader.hpp"

namespace yamlx::aml {

/// A `NodeReader` with the look-ahead that it needs.
///
/// When the reader stops at a mapping, events go to a tape until that mapping ends, and are then replayed. A
/// large mapping is offered to the reader before its end too, each time that it has doubled in size: mostly
/// its first keys have settled the matter, and the rest can stream.
class TreeReader final : public EventSink {
 public:
  explicit TreeReader(const ReaderContext& shared)
      : choice_(shared.dialects, shared.diagnostics),
        reader_(shared, choice_),
        tape_(shared.dialects.context().budget()) {}

  void begin(const NodeMapping& range, const TreeRoot& root) { reader_.begin(range, root); }

  void write(std::span<const Event> events) override;
  void flush() override {}

  /// Reads a tree that is on a tape already.
  void read(const Tape& tape, Tape::Offset begin, Tape::Offset end);

  [[nodiscard]] const Outcome& outcome() const { return reader_.outcome(); }

 private:
  void hold(const Event& event);
  void replay();
  bool offer(Tape::Offset head);

  MappingChoice choice_;
  NodeReader reader_;
  Tape tape_;
  std::vector<Tape::Offset> open_;  ///< the collections on the tape that have not ended
  Tape::Offset awaited_{};          ///< the mapping that the reader has stopped at
  std::uint64_t next_offer_ = 0;    ///< how much of it must be on the tape for the next offer
};

}  // namespace yamlx::aml
