#pragma once

#include <utility>

#include "yamlx/annotations/annotation.hpp"
#include "yamlx/stream/respacing.hpp"

namespace yamlx::annotations {

/// The place that a node goes to, and its spacing there.
class Relocation : public Respacing {
 public:
  Relocation(Place place, Layout layout)
      : Respacing(layout, place == Place::Value ? Comments::BelowKey : Comments::AtSlot), place_(place) {}

  [[nodiscard]] Place place() const { return place_; }

 private:
  Place place_;
};

/// How an annotation's result is spaced: like the annotation, unless its anchor or tag takes that place.
inline Layout layout_of_result(const TapeNode& annotated, const std::optional<Relocation>& relocation) {
  if (annotated.has_anchor() || annotated.has_tag()) return {};
  return relocation ? relocation->layout() : annotated.head().layout;
}

}  // namespace yamlx::annotations
