#pragma once

#include <optional>
#include <vector>

#include "places.hpp"
#include "yamlx/stream/detail/tape.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx::annotations {

/// The node that an annotation applies to.
inline TapeNode operand_of(const TapeNode& annotated) {
  TapeNode node(annotated.tape(), annotated.after_head());
  while (node.kind() != EventKind::AnnotationEnd) node.move_to(node.end());
  return {node.tape(), node.after_head()};
}

/// Whether the operand starts with a comment at the end of the annotation's line.
inline bool has_line_comment(const TapeNode& operand) {
  return operand.has_prefix() && is_trailing_comment(operand.tape().record(operand.begin()).event());
}

/// Source events on a tape. The first event of each annotated item or entry is marked with its `Place`.
class SourceTape {
 public:
  explicit SourceTape(MemoryBudget& budget) : tape_(budget) {}

  [[nodiscard]] const Tape& tape() const { return tape_; }

  /// Says what the slot that is appended next is: a root, an item, or an entry, which starts with its key.
  void begin_slot(Place place) { places_.begin_slot(place); }

  /// Whether the event ends that slot.
  bool append(const Event& event);

  void clear();

  /// The place that a mark stands for, or nothing for an event without one.
  static std::optional<Place> marked_place(std::uint8_t mark) {
    return mark == 0 ? std::nullopt : std::optional(static_cast<Place>(mark));
  }

  /// Appends the root of each document that `write` sends, or null if there is none. The comments after a
  /// root follow it, up to a DocumentEnd, and a StreamEnd follows the last. `forced` overrides their %YAML
  /// directives. Returns where the first starts.
  Tape::Offset append_documents(FunctionRef<void(EventSink&)> write, std::optional<YamlVersion> forced);

 private:
  Tape tape_;
  Places places_;
  std::vector<std::optional<Tape::Offset>> slot_starts_{1};  ///< by depth
};

/// The root of the document after this one, among those of `SourceTape::append_documents`. An empty last one,
/// as after a final "---", does not count.
std::optional<TapeNode> next_document(const TapeNode& root);

/// The same, but past all empty ones.
std::optional<TapeNode> next_full_document(const TapeNode& root);

/// Throws `InputError` if there is such a one.
void refuse_second_document(const TapeNode& root, Origin origin);

/// Whether the node is the null that stands for no text at all.
bool is_unwritten(const TapeNode& node);

}  // namespace yamlx::annotations
