#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/detail/tape.hpp"

namespace yamlx::aml {

/// A mapping on a tape, whose end may not have arrived yet.
struct HeldNode {
  const Tape* tape = nullptr;
  Tape::Offset head{};
  /// If it is incomplete: where its child that is still open starts, or else the tape's end.
  std::optional<Tape::Offset> frontier{};

  [[nodiscard]] bool is_complete() const { return !frontier; }
  [[nodiscard]] Position position() const { return tape->record(head).position; }

  /// Calls `visit(key, value)` with the first event of each, until that returns false.
  template <typename Visit>
  void for_each_entry(Visit visit) const {
    std::string key_text;
    std::string value_text;
    TapeNode node(*tape, head);
    for (Tape::Offset next = node.after_head(); !frontier || next < *frontier; next = node.end()) {
      node.move_to(next);
      if (node.is_end() || node.end() == tape->end()) return;
      const Event key = first_event(node, key_text);
      node.move_to(node.end());
      if (!visit(key, first_event(node, value_text)) || node.head_offset() == frontier) return;
    }
  }

  /// The first event of a key's value. Its text points into `text`.
  std::optional<Event> find(std::string_view wanted, std::string& text) const {
    std::optional<Event> found;
    for_each_entry([&](const Event& key, const Event& value) {
      if (key.text != wanted) return true;
      found.emplace(value).text = text = value.text;
      return false;
    });
    return found;
  }

 private:
  static Event first_event(const TapeNode& node, std::string& scratch) {
    const Tape::Record record = node.head();
    return record.event(node.tape().text(node.head_offset(), record, scratch));
  }
};

}  // namespace yamlx::aml
