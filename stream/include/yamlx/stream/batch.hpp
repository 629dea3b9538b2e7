#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <new>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "yamlx/stream/detail/copy_text.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx {

/// Gathers a stage's output, so that the next stage is called once for many items.
template <typename Item>
class Batch : Pinned {
 public:
  explicit Batch(Sink<Item>& next) : next_(next) {}

  /// Adds an item whose text stays valid until `deliver`. The result is valid until the next call.
  [[gnu::always_inline]] Item& add(const Item& item) {
    if (next_item_ == items_.data() + items_.size()) deliver();
    return *next_item_++ = item;
  }

  /// Like `add(make())`, but builds the item where it stays. A wide load of fields that have just been stored
  /// one by one stalls the processor.
  template <typename Make>
  [[gnu::always_inline]] Item& add_in_place(const Make& make) {
    if (next_item_ == items_.data() + items_.size()) deliver();
    return *::new (next_item_++) Item(make());
  }

  /// Adds an item whose text may be gone after this call.
  [[gnu::always_inline]] Item& add_copy(const Item& item) {
    const std::string_view text = item.text;
    if (next_item_ == items_.data() + items_.size() || text.size() > text_room_) make_room(text.size());
    text_room_ -= text.size();
    char* const copy = text_.data() + text_room_;
    Item& added = *next_item_++ = item;
    added.text = {copy, text.size()};
    copy_text(text, copy);
    return added;
  }

  /// Passes items on as they are, after those added so far.
  void forward(std::span<const Item> items) {
    if (items.empty()) return;
    deliver();
    next_.write(items);
  }

  void deliver() {
    text_room_ = text_.size();
    if (next_item_ != items_.data()) next_.write({items_.data(), std::exchange(next_item_, items_.data())});
  }

  /// Reports a finding after those that later stages make in the items so far, which keeps the input's order.
  void report(DiagnosticSink& diagnostics, const Diagnostic& diagnostic) {
    deliver();
    diagnostics.report(diagnostic);
  }

  /// Runs `work`, then delivers. It does so after an error too, so that what is reported before an error
  /// does not depend on where batches end.
  template <typename Work>
  void deliver_after(Work&& work) {
    try {
      work();
    } catch (const Error&) {
      deliver();
      throw;
    }
    deliver();
  }

  /// The `write` of a stage that has little to do: `handle` gets the items that `needs_work`, and the runs
  /// between them are forwarded.
  template <typename NeedsWork, typename Handle>
  void forward_except(std::span<const Item> items, NeedsWork needs_work, Handle handle) {
    deliver_after([&] {
      while (!items.empty()) {
        const auto run =
            static_cast<std::size_t>(std::find_if(items.begin(), items.end(), needs_work) - items.begin());
        forward(items.first(run));
        if (run == items.size()) return;
        handle(items[run]);
        items = items.subspan(run + 1);
      }
    });
  }

  void flush() {
    deliver();
    next_.flush();
  }

 private:
  static constexpr std::size_t usual_text_size = 4096;

  [[gnu::noinline]] void make_room(std::size_t text_size) {
    deliver();
    text_.resize(text_room_ = std::max(text_size, usual_text_size));
  }

  Sink<Item>& next_;
  std::array<Item, 128> items_{};  // small enough for a whole chain to stay in the first-level cache
  Item* next_item_ = items_.data();
  std::vector<char> text_;  // filled from its end
  std::size_t text_room_ = 0;
};

}  // namespace yamlx
