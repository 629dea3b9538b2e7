#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx {

/// Gathers a stage's output, so that the next stage is called once for many items.
template <typename Item>
class Batch : Pinned {
 public:
  explicit Batch(Sink<Item>& next) : next_(next) {}

  /// Adds an item whose text stays valid until `deliver`. The result is valid until the next call.
  Item& add(const Item& item) {
    if (count_ == items_.size()) deliver();
    return items_[count_++] = item;
  }

  /// Adds an item whose text may be gone after this call.
  Item& add_copy(const Item& item) {
    const std::size_t size = item.text.size();
    if (count_ == items_.size() || size > text_.size() - text_size_) {
      deliver();
      text_.resize(std::max(size, usual_text_size));
    }
    char* const copy = text_.data() + text_size_;
    std::copy_n(item.text.data(), size, copy);
    text_size_ += size;
    Item& added = add(item);
    added.text = {copy, size};
    return added;
  }

  /// Passes items on as they are, after those added so far.
  void forward(std::span<const Item> items) {
    if (items.empty()) return;
    deliver();
    next_.write(items);
  }

  void deliver() {
    text_size_ = 0;
    if (count_ > 0) next_.write({items_.data(), std::exchange(count_, 0)});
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
      std::size_t run = 0;
      for (std::size_t index = 0; index < items.size(); ++index) {
        if (!needs_work(items[index])) continue;
        forward(items.subspan(run, index - run));
        handle(items[index]);
        run = index + 1;
      }
      forward(items.subspan(run));
    });
  }

  void flush() {
    deliver();
    next_.flush();
  }

 private:
  static constexpr std::size_t usual_text_size = 4096;

  Sink<Item>& next_;
  std::size_t count_ = 0;
  std::size_t text_size_ = 0;
  std::array<Item, 128> items_{};  // small enough for a whole chain to stay in the first-level cache
  std::vector<char> text_;
};

}  // namespace yamlx
