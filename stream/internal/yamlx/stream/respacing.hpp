#pragma once

#include <utility>

#include "yamlx/stream/event.hpp"

namespace yamlx {

/// Respaces the first events of a node that goes to another place than it was written for. The events inside
/// it are spaced relative to it, and need no change.
class Respacing {
 public:
  enum class Comments : std::uint8_t { AtSlot, BelowKey };

  /// `layout` is that of what the node replaces.
  explicit Respacing(Layout layout = {}, Comments comments = Comments::AtSlot)
      : comments_(comments), layout_(layout) {}

  /// Adjusts one event. It must get each in turn, up to the node's content.
  void apply(Event& event) {
    if (event.kind == EventKind::Spelling) return;
    if (event.kind == EventKind::Comment && event.layout.placement == Placement::SameLine) {
      event.layout = {event.layout.offset, Placement::SameLine};
    } else if (is_presentation(event.kind)) {
      event.layout = comments_ == Comments::BelowKey ? Layout{2, Placement::NewLine} : Layout{};
    } else {
      event.layout = event.style == Style::Block ? Layout{} : std::exchange(layout_, {});
    }
  }

  [[nodiscard]] Layout layout() const { return layout_; }

 private:
  Comments comments_;
  Layout layout_;
};

}  // namespace yamlx
