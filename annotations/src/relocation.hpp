#pragma once

#include <utility>

#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// Respaces the first events of a node that goes to another place than it was written for. The events inside
/// it are spaced relative to it, and need no change.
class Relocation {
 public:
  /// `layout` is that of what the node replaces.
  Relocation(Place place, Layout layout) : place_(place), layout_(layout) {}

  /// Adjusts one event. It must get each in turn, up to the node's content.
  void apply(Event& event) {
    if (event.kind == EventKind::Spelling) return;
    if (event.kind == EventKind::Comment && event.layout.placement == Placement::SameLine) {
      event.layout = {event.layout.offset, Placement::SameLine};
    } else if (is_presentation(event.kind)) {
      event.layout = place_ == Place::Value ? Layout{2, Placement::NewLine} : Layout{};
    } else {
      event.layout = event.style == Style::Block ? Layout{} : std::exchange(layout_, {});
    }
  }

  [[nodiscard]] Place place() const { return place_; }
  [[nodiscard]] Layout layout() const { return layout_; }

 private:
  Place place_;
  Layout layout_;
};

/// How an annotation's result is spaced: like the annotation, unless its anchor or tag takes that place.
inline Layout layout_of_result(const TapeNode& annotated, const std::optional<Relocation>& relocation) {
  if (annotated.has_anchor() || annotated.has_tag()) return {};
  return relocation ? relocation->layout() : annotated.head().layout;
}

}  // namespace yamlx::annotations
