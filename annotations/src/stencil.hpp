#pragma once

#include <array>
#include <deque>
#include <string>
#include <vector>

#include "emitter.hpp"

namespace yamlx::annotations {

/// A loop's body, read from its tape once instead of in every turn. It is a list of steps: runs of constant
/// events, which are copied in bulk, and holes between them. Only the commonest hole, a @@concat of scalars,
/// is filled here. For the others the stencil hands back to the expander, so it gives what that would.
class Stencil : Pinned {
 public:
  /// Whether a stencil for this body is small enough to lie outside the memory budget.
  static bool suits(const TapeNode& body);

  /// With `is_contents`, the body is a sequence of which only the items count.
  Stencil(Expander& expander, const TapeNode& body, bool is_contents);

  /// The output may point into the stencil until its batch is delivered.
  void expand();

 private:
  struct Piece {
    std::string text;
    bool is_alias = false;
  };

  struct Step {
    enum class Kind : std::uint8_t { Run, Source, Slot, Join };

    Kind kind = Kind::Run;
    ConstantRun run{};
    Event event{};          ///< an anchor, a tag or an alias; or a Join's result, without its text
    Tape::Offset offset{};  ///< of a Slot's start, or of a Join's annotation
    Place place = Place::Item;
    std::vector<Piece> pieces{};
  };

  Tape::Offset add_slot(Tape::Offset offset, Place place);
  bool try_add_join(const TapeNode& first, const TapeNode& annotated, Place place);
  void add_event(Event event);
  bool try_join(const Step& step);

  Expander& expander_;
  const Tape& tape_;
  std::vector<Step> steps_;
  std::deque<std::string> texts_;
  std::array<char, 256> joined_{};
  std::string scratch_;
};

}  // namespace yamlx::annotations
