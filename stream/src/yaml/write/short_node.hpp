#pragma once

#include <cstddef>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "yamlx/stream/event.hpp"

namespace yamlx::yaml {

/// An event that outlives its batch.
class HeldEvent {
 public:
  explicit HeldEvent(const Event& event) : event_(event), text_(event.text) {}

  [[nodiscard]] Event event() const {
    Event event = event_;
    event.text = text_;
    return event;
  }

 private:
  Event event_;
  std::string text_;
};

/// With every byte escaped, and with the punctuation and spaces around it.
inline std::size_t max_written_size(const Event& event) {
  return 6 * event.text.size() + static_cast<std::size_t>(std::abs(event.layout.offset)) + 8;
}

/// Holds a flow collection until it is known whether it can be written in a short form: on one line, within
/// the size of an implicit key, and if it is a pair, with one entry.
class ShortNode {
 public:
  static constexpr std::size_t max_size = 800;

  [[nodiscard]] bool is_holding() const { return !events_.empty(); }

  /// Keeps the next event, and returns whether more must be seen to tell if the node is short.
  bool hold(const Event& event) {
    const bool breaks_line =
        is_comment_or_blank(event.kind) || (is_holding() && event.layout.placement == Placement::NewLine) ||
        (event.kind == EventKind::Spelling && event.text.find('\n') != std::string_view::npos);
    size_ += breaks_line ? max_size + 1 : max_written_size(event);
    if (tracker_.depth() == 1 && is_content(event.kind)) ++children_;
    events_.emplace_back(event);
    return !tracker_.is_last(event.kind) && size_ <= max_size;
  }

  [[nodiscard]] bool is_short() const {
    return size_ <= max_size && (events_.front().event().style != Style::FlowPair || children_ == 2);
  }

  std::vector<HeldEvent> release() { return std::exchange(*this, {}).events_; }

 private:
  std::vector<HeldEvent> events_;
  NodeTracker tracker_;
  std::size_t size_ = 0;
  std::size_t children_ = 0;
};

}  // namespace yamlx::yaml
