#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "memory/reserved_region.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::yaml {

/// The parser's events on their way to the sink. A node may turn out to be a key, and then a MappingStart has
/// to go before it; so events are delivered only once they are *settled*.
class EventQueue : Pinned {
 public:
  /// The place of an event in the queue, until `clear`.
  enum class Mark : std::size_t {};

  EventQueue(EventSink& sink, std::size_t text_capacity, SpareRegions& spares)
      : sink_(sink),
        events_(2 * batch_size),
        next_(events_.data()),
        text_region_(text_capacity, spares),
        text_end_(text_region_.as<char>()) {}

  ~EventQueue() { text_region_.note_use(text_size()); }

  Event& add() {
    if (next_ == events_.data() + events_.size()) grow();
    return *next_++;
  }

  [[nodiscard]] const Event& last() const { return next_[-1]; }
  [[nodiscard]] std::span<const Event> unsettled() const { return {events_.data() + settled_, next_}; }
  [[nodiscard]] Mark mark() const { return Mark{size()}; }
  Event& at(Mark mark) {
    assert(static_cast<std::size_t>(mark) <= size());
    return events_[static_cast<std::size_t>(mark)];
  }

  /// Puts a MappingStart before the key that starts at `key`. It takes over the key's layout.
  void insert_mapping_start(Mark key, Style style) {
    assert(static_cast<std::size_t>(key) >= delivered_);  // the sink cannot be asked to take an event back
    add();
    Event* const first = &at(key);
    std::copy_backward(first, next_ - 1, next_);
    Layout& layout = first[first->kind == EventKind::Spelling ? 2 : 1].layout;
    *first = {{},
              first->position,
              EventKind::MappingStart,
              style,
              {},
              std::exchange(layout, {.in_flow = layout.in_flow})};
  }

  /// Moves the block collection's start at `start` before the comments and blank lines just above it, back to
  /// `limit` at most. They speak of its first entry. `indent` is its indentation less its parent's.
  [[gnu::noinline]] void put_comments_inside(Mark limit, Mark start, std::ptrdiff_t indent) {
    for (Event* event = &at(start); event != &at(limit) && event[-1].kind != EventKind::Header; --event) {
      Layout& layout = event[-1].layout;
      layout.offset = static_cast<std::int16_t>(std::max<std::ptrdiff_t>(layout.offset - indent, INT16_MIN));
      layout.after_indicator = false;
      std::swap(event[-1], event[0]);
    }
  }

  void settle() { settled_ = size(); }
  [[nodiscard]] bool is_full() const { return next_ >= events_.data() + batch_size; }

  void deliver() {
    const std::size_t first = std::exchange(delivered_, settled_);
    if (first < settled_) sink_.write(std::span(events_).subspan(first, settled_ - first));
  }

  void flush() {
    deliver();
    sink_.flush();
  }

  /// Delivers, and starts afresh. All events must be settled.
  void clear() {
    assert(settled_ == size());
    deliver();
    next_ = events_.data();
    settled_ = delivered_ = 0;
    text_region_.note_use(text_size());
    text_end_ = text_region_.as<char>();
  }

  // Room for texts that differ from the source. They stay where they are until `clear`.
  [[nodiscard]] const char* text_end() const { return text_end_; }
  void append_text(std::string_view text) { text_end_ = std::copy(text.begin(), text.end(), text_end_); }
  void append_text(std::size_t count, char byte) { text_end_ = std::fill_n(text_end_, count, byte); }
  [[nodiscard]] std::string_view text_since(const char* begin) const { return {begin, text_end()}; }
  [[nodiscard]] std::size_t text_size() const { return text_since(text_region_.as<char>()).size(); }

 private:
  static constexpr std::size_t batch_size = 128;

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(next_ - events_.data()); }

  [[gnu::noinline]] void grow() {
    const std::size_t count = size();
    events_.resize(2 * count);
    next_ = events_.data() + count;
  }

  EventSink& sink_;
  std::vector<Event> events_;
  Event* next_;
  std::size_t settled_ = 0;
  std::size_t delivered_ = 0;
  ReservedRegion text_region_;
  char* text_end_;
};

}  // namespace yamlx::yaml
