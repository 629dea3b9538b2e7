// What a cut costs is the traffic between the processors' caches, and not the copying. A line that the other
// processor has read must be taken from its cache before a write, and small writes wait for that one by one.
// So batches gather in a draft that only this thread sees, which goes to a parcel in one large copy. Waking a
// thread is dear too, so a parcel holds several drafts.

#include "yamlx/stream/handoff.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "memory/huge_pages.hpp"
#include "yamlx/stream/detail/copy_text.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {
namespace {

void prefetch(std::span<const std::byte> bytes) {
  constexpr std::size_t line_size = 64;
  for (std::size_t offset = 0; offset < bytes.size(); offset += line_size) __builtin_prefetch(&bytes[offset]);
}

/// Whole batches with their texts, as many as fit in the second-level cache beside the work.
template <typename Item>
class Batches {
 public:
  /// False if there is no room. The items point to where their texts will be in `destination`.
  bool add(std::span<const Item> batch, const Batches& destination) {
    assert(!batch.empty());  // so there are never more batches than items
    if (batch.size() > items_.size() - size_) return false;
    Item* copy = items_.data() + size_;
    std::size_t offset = text_size_;
    for (const Item& item : batch) {
      const std::string_view text = item.text;
      if (text.size() > text_.size() - offset) return false;
      *copy = item;
      (copy++)->text = {destination.text_.data() + offset, text.size()};
      copy_text(text, text_.data() + offset);
      offset += text.size();
    }
    text_size_ = offset;
    size_ += batch.size();
    batch_sizes_[batch_count_++] = static_cast<std::uint16_t>(batch.size());
    return true;
  }

  void move_to(Batches& destination) {
    std::copy_n(items_.data(), size_, destination.items_.data());
    std::copy_n(batch_sizes_.data(), batch_count_, destination.batch_sizes_.data());
    std::copy_n(text_.data(), text_size_, destination.text_.data());
    destination.size_ = std::exchange(size_, 0);
    destination.batch_count_ = std::exchange(batch_count_, 0);
    destination.text_size_ = std::exchange(text_size_, 0);
  }

  void deliver(Sink<Item>& sink) const {
    std::span<const Item> rest(items_.data(), size_);
    for (const std::size_t size : std::span(batch_sizes_).first(batch_count_)) {
      const std::span<const Item> batch = std::exchange(rest, rest.subspan(size)).first(size);
      prefetch(std::as_bytes(rest.first(std::min(size, rest.size()))));
      sink.write(batch);
    }
  }

  [[nodiscard]] bool is_empty() const { return size_ == 0; }

 private:
  static constexpr std::size_t text_per_item = 30;
  static constexpr std::size_t capacity =
      std::size_t{255} * 1024 / (sizeof(Item) + sizeof(std::uint16_t) + text_per_item);

  std::array<Item, capacity> items_{};
  std::array<std::uint16_t, capacity> batch_sizes_{};
  std::array<char, text_per_item * capacity> text_{};
  std::size_t size_ = 0;
  std::size_t batch_count_ = 0;
  std::size_t text_size_ = 0;
};

}  // namespace

template <typename Item>
struct Handoff<Item>::Parcel {
  std::array<Batches<Item>, 3> parts{};
  std::future<void> delivery{};
};

template <typename Item>
struct Handoff<Item>::Ring : OnHugePages {
  /// Of the parcel that is being filled, or of a later one.
  Parcel& parcel(std::size_t ahead = 0) { return parcels[(sent + ahead) % parcels.size()]; }
  Batches<Item>& next_part() { return parcel().parts[filled_parts]; }

  Batches<Item> draft{};
  std::array<Parcel, 5> parcels{};
  std::size_t sent = 0;
  std::size_t filled_parts = 0;
};

template <typename Item>
Handoff<Item>::Handoff(ThreadPool& pool, MemoryBudget& budget, Sink<Item>& next, std::size_t first_warm_up)
    : pool_(pool), budget_(budget), next_(next), items_to_warm_up_(first_warm_up) {}

template <typename Item>
Handoff<Item>::~Handoff() {
  if (!ring_) return;
  for (const Parcel& parcel : ring_->parcels) {
    if (parcel.delivery.valid()) parcel.delivery.wait();
  }
  budget_.refund(sizeof(Ring));
}

template <typename Item>
void Handoff<Item>::write(std::span<const Item> items) {
  if (failure_) std::rethrow_exception(failure_);
  if (items.empty()) return;
  if (items_to_warm_up_ == 0 && !ring_) try_to_start();
  if (items_to_warm_up_ > 0) {
    items_to_warm_up_ -= std::min(items_to_warm_up_, items.size());
    return next_.write(items);
  }
  if (ring_->draft.add(items, ring_->next_part())) return;
  pack_draft();
  if (ring_->draft.add(items, ring_->next_part())) return;
  catch_up();  // long texts are not worth copying
  next_.write(items);
}

template <typename Item>
void Handoff<Item>::flush() {
  catch_up();
  next_.flush();
}

template <typename Item>
void Handoff<Item>::catch_up() {
  if (failure_) std::rethrow_exception(failure_);
  if (std::exchange(items_to_warm_up_, warm_up_items) > 0 || !ring_) return;
  pack_draft();
  send();
  for (std::size_t ahead = 0; ahead < ring_->parcels.size(); ++ahead) receive_back(ring_->parcel(ahead));
}

template <typename Item>
void Handoff<Item>::run(FunctionRef<void()> earlier_part) {
  try {
    earlier_part();
  } catch (const std::exception&) {
    catch_up();
    throw;
  }
  catch_up();
}

template <typename Item>
void Handoff<Item>::try_to_start() {
  static_assert(sizeof(Ring) <= 2 * huge_page_size);
  if (budget_.has_room_for(sizeof(Ring))) lane_ = pool_.try_open_lane();
  if (!lane_) {
    items_to_warm_up_ = warm_up_items;
    return;
  }
  ring_ = std::make_unique<Ring>();
  budget_.charge(sizeof(Ring));
}

template <typename Item>
void Handoff<Item>::pack_draft() {
  if (ring_->draft.is_empty()) return;
  receive_back(ring_->parcel());
  ring_->draft.move_to(ring_->next_part());
  if (++ring_->filled_parts == ring_->parcel().parts.size()) send();
}

template <typename Item>
void Handoff<Item>::send() {
  if (ring_->filled_parts == 0) return;
  Parcel& parcel = ring_->parcel();
  const auto parts = std::span(parcel.parts).first(std::exchange(ring_->filled_parts, 0));
  parcel.delivery = lane_->post([this, parts] {
    if (std::exchange(has_lane_failed_, true)) return;
    for (const Batches<Item>& part : parts) part.deliver(next_);
    has_lane_failed_ = false;
  });
  ++ring_->sent;
}

template <typename Item>
void Handoff<Item>::receive_back(Parcel& parcel) {
  try {
    if (parcel.delivery.valid()) parcel.delivery.get();
  } catch (const std::exception&) {
    failure_ = std::current_exception();
    throw;
  }
}

template class Handoff<Event>;
template class Handoff<Triple>;

}  // namespace yamlx
