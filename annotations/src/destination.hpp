#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "document_output.hpp"
#include "relocation.hpp"

namespace yamlx::annotations {

/// Events that are output only if the annotation after them gives a node: a key, comments, an anchor, a tag.
struct Pending {
  const Tape* tape;
  Tape::Offset begin;
  Tape::Offset end;
  std::optional<Origin> source_origin;  ///< absent if the events are expanded already
  std::optional<Relocation> relocation{};
  std::optional<Tape::Offset> empty_key{};  ///< where the events' last is, if that is an empty key
  bool has_properties = false;
  bool is_literal = false;
};

/// Where expanded events go at one level of evaluation: to the output at the outermost, else onto a tape.
struct Destination {
  Destination(std::size_t own_level, AnchorRecorder& own_recorder)
      : level(own_level), recorder(own_recorder) {}

  std::size_t level;
  AnchorRecorder& recorder;
  Tape* tape = nullptr;
  /// If set, it is called after an item of a sequence whenever the tape has grown long, with where that item
  /// starts.
  const FunctionRef<void(Tape::Offset)>* take_part = nullptr;
  std::optional<Tape::Offset>
      item_start;  ///< of the one that is being written, unless it is the first on the tape
  std::vector<Pending> pending;
  std::size_t depth = 0;
  std::uint64_t written = 0;  ///< how many events
  bool has_anchor = false;    ///< for the node that comes next
  bool has_tag = false;
  bool has_dropped_slot = false;  ///< and so drops the comment at the end of its line

  /// If set, an ordinary event needs nothing but to be written. It sums up the members above.
  bool is_idle = true;

  /// Whether an anchor or a tag is there for the node that comes next.
  [[nodiscard]] bool awaits_node() const {
    return has_anchor || has_tag || std::ranges::any_of(pending, &Pending::has_properties);
  }

  void hold(const Pending& events) {
    pending.push_back(events);
    is_idle = false;
  }

  void drop_slot() {
    has_dropped_slot = true;
    is_idle = false;
  }
};

}  // namespace yamlx::annotations
