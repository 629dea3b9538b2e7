#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/event.hpp"
#include "yamlx/stream/json_pointer.hpp"

namespace yamlx::validators {

/// Follows resolved events for a check: it knows what each node is to its parent and where it is, skips the
/// nodes that the check does not enter, and leaves out empty documents. `Frame` is what the check keeps for
/// an open collection.
///
/// The check has `take_root`, `take_key`, `take_value` and `take_item`, which get the first event of a node,
/// and `close`, which gets the `Level` of a collection that it has entered, once that is off the stack. If it
/// has `complete`, that is called just before, and may walk further children of the collection.
template <typename Frame>
class DataWalker {
 public:
  struct Level {
    Frame frame;
    Position position;
    bool is_mapping = false;
    bool is_at_key = false;
    std::uint64_t count = 0;  ///< of the items or entries that have ended
    std::optional<std::string_view> key{};
  };

  template <typename Reader>
  void walk(std::span<const Event> events, Reader& reader) {
    for (const Event& event : events) {
      if (skipped_.depth() > 0) {
        if (skipped_.is_last(event.kind)) end_node();
      } else if (is_content(event.kind)) {
        take_content(event, reader);
      } else if (ends_collection(event.kind)) {
        assert(!levels_.empty());
        if constexpr (requires { reader.complete(); }) reader.complete();
        const Level level = std::move(levels_.back());
        levels_.pop_back();
        reader.close(level);
        end_node();
      }
    }
  }

  /// For the collection that the check is being given. Without this call, it is skipped.
  void enter(const Event& start, const Frame& frame) {
    assert(starts_collection(start.kind));
    const bool is_mapping = start.kind == EventKind::MappingStart;
    levels_.push_back({frame, start.position, is_mapping, is_mapping});
    has_entered_ = true;
  }

  /// Puts the key that the check is being given into the path of its value. The text must last until that
  /// ends.
  void name_value(std::string_view key) { levels_.back().key = key; }

  /// Forgets a document that an error has cut off.
  void abandon() {
    levels_.clear();
    skipped_ = {};
  }

  [[nodiscard]] bool is_at_root() const { return levels_.empty(); }
  [[nodiscard]] Level& top() { return levels_.back(); }
  [[nodiscard]] std::span<const Level> levels() const { return levels_; }
  [[nodiscard]] std::uint64_t documents() const { return documents_; }

  /// The JSON Pointer of the current node, or at a key, of its mapping.
  [[nodiscard]] std::string path() const {
    std::string path;
    for (const Level& level : levels_)
      append_step(path, {level.key, level.is_mapping ? PathStep::no_index : level.count});
    return path;
  }

 private:
  template <typename Reader>
  [[gnu::always_inline]] void take_content(const Event& event, Reader& reader) {
    has_entered_ = false;
    if (levels_.empty()) {
      if (is_empty_document(event)) return;
      ++documents_;
      reader.take_root(event);
    } else if (levels_.back().is_at_key) {
      reader.take_key(event);
    } else {
      levels_.back().is_mapping ? reader.take_value(event) : reader.take_item(event);
    }
    if (event.kind == EventKind::Scalar) return end_node();
    if (!has_entered_) skipped_.is_last(event.kind);
  }

  void end_node() {
    if (levels_.empty()) return;
    Level& level = levels_.back();
    if (!level.is_at_key) {
      ++level.count;
      level.key.reset();
    }
    level.is_at_key = level.is_mapping && !level.is_at_key;
  }

  std::vector<Level> levels_;
  bool has_entered_ = false;  ///< the collection that the check has just been given
  NodeTracker skipped_;
  std::uint64_t documents_ = 0;
};

}  // namespace yamlx::validators
