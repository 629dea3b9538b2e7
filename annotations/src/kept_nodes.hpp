#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "yamlx/stream/anchor_recorder.hpp"

namespace yamlx::annotations {

/// Identifies a node in `KeptNodes`.
enum class NodeId : std::uint64_t {};

/// An anchor or alias whose name has been looked up. A name means different nodes in different scopes and
/// loop turns, so until they are output, expanded events have the node's identity before the name.
struct BoundName {
  NodeId node;
  bool is_literal;  ///< an anchor that stands in the source outside every annotation
  std::string_view name;

  static BoundName decode(std::string_view text);
  std::string_view encode(std::string& buffer) const;
};

/// The expanded nodes that an alias can refer to: anchored nodes, and the values of variables.
///
/// An annotation may evaluate one node while another is half recorded, so each level of evaluation has its
/// own recorder.
class KeptNodes {
 public:
  /// It also finds the nodes of `shared`, if there is such a one, and never changes that.
  KeptNodes(MemoryBudget& budget, const KeptNodes* shared) : budget_(budget), shared_(shared) {}

  AnchorRecorder& recorder(std::size_t level);

  /// Starts to record the node that comes next at that level.
  NodeId begin_node(std::size_t level);

  /// Throws if the node is not complete, that is if `alias` lies inside it.
  [[nodiscard]] TapeNode node(const BoundName& name, const Position& alias) const;

  /// Makes the nodes so far outlive the document, since variables may refer to them.
  void keep_all();
  void end_document();

 private:
  struct Level {
    explicit Level(MemoryBudget& budget) : recorder(budget) {}

    AnchorRecorder recorder;
    Tape::Offset kept_end{};
  };

  MemoryBudget& budget_;
  const KeptNodes* shared_;
  std::deque<Level> levels_;
};

}  // namespace yamlx::annotations
