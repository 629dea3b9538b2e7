#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "emitter.hpp"
#include "shortcut.hpp"

namespace yamlx::annotations {

/// A collection in a loop, read from its tape once instead of in every turn. It is a list of steps: runs of
/// constant events, which are copied in bulk, and holes between them. An annotation's `Shortcut` fills its
/// hole. Where there is none, the stencil hands back to the expander, so it always gives what that would.
class Stencil : Pinned {
 public:
  /// Which of the collection's events it gives.
  enum class Extent : std::uint8_t {
    Item,      ///< all, as an item of a sequence
    Items,     ///< its comments and its children
    Children,  ///< those after its start
  };

  Stencil(Expander& expander, const TapeNode& collection, Extent extent);

  /// The output may point into the stencil until its batch is delivered.
  void expand() { expand(steps_); }

 private:
  struct Step {
    enum class Kind : std::uint8_t {
      Run,
      Source,  ///< an anchor, a tag or an alias
      Filler,  ///< an annotation that gives one node
      Gates,   ///< a slot whose annotations pass their operand on, or drop it
      Slot,    ///< any other
    };

    Kind kind = Kind::Run;
    bool follows_slot = false;  ///< so that it may be the @@else of that
    Place place = Place::Item;
    Tape::Offset offset{};  ///< of a slot's start, or of a filler's annotation
    ConstantRun run{};
    Event event{};  ///< of a filler, only the layout
    std::vector<Shortcut> shortcuts{};
    std::vector<Step> kept{};  ///< what gates let through
  };
  using Steps = std::vector<Step>;

  void add_events(Steps& steps, Tape::Offset begin, Tape::Offset end, std::optional<Relocation> relocation);
  void add_children(Steps& steps, const TapeNode& collection, Extent extent);
  Tape::Offset add_slot(Steps& steps, Tape::Offset offset, Place place, bool follows_slot);
  bool add_node(Step& slot, const TapeNode& node, std::optional<Relocation> relocation);
  Shortcut shortcut_of(const TapeNode& annotated, Place place);
  static void append(Steps& steps, Step step);
  void add_event(Steps& steps, Event event);
  void expand(const Steps& steps);
  void pass_gates(const Step& step, std::size_t first);

  Expander& expander_;
  const Tape& tape_;
  Steps steps_;
  std::deque<std::string> texts_;
};

/// The stencils for the loops of one outermost slot. They lie outside the memory budget, and so have a limit.
class Stencils {
 public:
  explicit Stencils(Expander& expander) : expander_(expander) {}

  void count_turn() { ++turns_; }

  /// Null until there have been enough turns to repay it, and for a node that cannot have one.
  Stencil* find(const TapeNode& node, Stencil::Extent extent) {
    return turns_ < turns_before_stencils ? nullptr : find_or_make(node, extent);
  }

  /// Before a tape that they were read from changes.
  void clear();

 private:
  static constexpr std::uint64_t turns_before_stencils = 8;
  static constexpr std::uint64_t most_source = std::uint64_t{64} * 1024;

  Stencil* find_or_make(const TapeNode& node, Stencil::Extent extent);

  Expander& expander_;
  std::map<std::tuple<const Tape*, Tape::Offset, Stencil::Extent>, Stencil> stencils_;
  std::uint64_t source_size_ = 0;  ///< of all that they were read from
  std::uint64_t turns_ = 0;
};

}  // namespace yamlx::annotations
