#include "yamlx/stream/anchor_recorder.hpp"

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {

void AnchorRecorder::record_needed(const Event& event) {
  if (event.kind == EventKind::Tag && !tag_) tag_ = tape_.end();
  if (is_content(event.kind)) {
    const std::optional<Tape::Offset> tag = std::exchange(tag_, std::nullopt);
    if (tag && open_.empty()) return tape_.truncate(*tag);
  }
  tape_.append(event);
  tracker_.is_last(event.kind);
  if (!ends_node(event.kind)) return;
  while (!open_.empty() && open_.back().depth == tracker_.depth()) open_.pop_back();
}

void refuse_cyclic_alias(const Position& alias, std::string_view name) {
  throw InputError(
      codes::cyclic_alias, alias,
      "the alias " + in_quotes(name) + " is inside its own target, so it cannot be replaced by a copy");
}

}  // namespace yamlx
