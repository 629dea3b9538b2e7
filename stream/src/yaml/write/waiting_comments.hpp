#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "yaml/write/node_writer.hpp"

namespace yamlx::yaml {

/// Holds back the comments whose writing depends on what follows them, and passes all else to the writer of
/// nodes.
///
/// A comment that starts with "#%" is a header unless entries stand both above and below it. Expansion can
/// drop those entries, and then the comment is written with a space after its "#".
class WaitingComments {
 public:
  explicit WaitingComments(NodeWriter& nodes) : nodes_(nodes) {}

  /// Holds the comments that come next.
  void begin_waiting() {
    is_waiting_ = true;
    nodes_.pause();
  }

  [[nodiscard]] bool is_waiting() const { return is_waiting_; }
  [[nodiscard]] bool is_empty() const { return held_.empty(); }

  /// While waiting. False for the event that ends the wait, before which `release` must be called.
  bool hold(const Event& event) {
    held_size_ += sizeof event + event.text.size();
    if (!writes_no_data(event) || held_size_ > max_held_size) return false;
    held_.emplace_back(event);
    return true;
  }

  [[gnu::noinline]] void release(const Event& next) {
    const bool has_entry_below = !writes_no_data(next) && !is_framing(next.kind);
    for (const HeldEvent& held : std::exchange(held_, {})) {
      const Event event = held.event();
      !has_entry_below&& is_header_like(event) ? write_with_space(event) : nodes_.write(event);
    }
    held_size_ = 0;
    is_waiting_ = false;
  }

  /// While not waiting. Takes any event but those of framing.
  void write(const Event& event) {
    if (!is_header_like(event)) return nodes_.write(event);
    if (!nodes_.is_inside_root()) return write_with_space(event);
    begin_waiting();
    held_.emplace_back(event);
  }

 private:
  static constexpr std::size_t max_held_size = std::size_t{256} * 1024;

  static bool writes_no_data(const Event& event) {
    return is_comment_or_blank(event.kind) || (ends_collection(event.kind) && event.style == Style::Block);
  }

  [[nodiscard]] bool is_header_like(const Event& event) const {
    return event.kind == EventKind::Comment && event.text.starts_with("#%") && nodes_.would_start_line(event);
  }

  [[gnu::noinline]] void write_with_space(Event comment) {
    const std::string text = "# " + std::string(comment.text.substr(1));
    comment.text = text;
    nodes_.write(comment);
  }

  NodeWriter& nodes_;
  std::vector<HeldEvent> held_;
  std::size_t held_size_ = 0;
  bool is_waiting_ = false;
};

}  // namespace yamlx::yaml
