#include "yamlx/stream/handoff.hpp"

#include <algorithm>

#include "yamlx/stream/detail/copy_text.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {

/// Whole batches with their texts: enough of them that waking a thread costs little beside the work.
template <typename Item>
class Handoff<Item>::Parcel : Pinned {
 public:
  explicit Parcel(MemoryBudget& budget) : budget_(budget) { budget_.charge(sizeof *this); }
  ~Parcel() { budget_.refund(sizeof *this); }

  /// False if there is no room.
  bool add(std::span<const Item> batch) {
    if (batch.size() > items_.size() - size_) return false;
    Item* copy = items_.data() + size_;
    std::size_t room = text_room_;
    for (const Item& item : batch) {
      const std::string_view text = item.text;
      if (text.size() > room) return false;
      room -= text.size();
      *copy = item;
      (copy++)->text = {text_.data() + room, text.size()};
      copy_text(text, text_.data() + room);
    }
    text_room_ = room;
    size_ += batch.size();
    batch_sizes_[batch_count_++] = static_cast<std::uint16_t>(batch.size());
    return true;
  }

  void deliver(Sink<Item>& sink) const {
    const Item* first = items_.data();
    for (const std::size_t size : std::span(batch_sizes_).first(batch_count_)) {
      sink.write({first, size});
      first += size;
    }
  }

  [[nodiscard]] bool is_empty() const { return size_ == 0; }

  void clear() {
    size_ = batch_count_ = 0;
    text_room_ = text_.size();
  }

  std::future<void> delivery;

 private:
  static constexpr std::size_t capacity = 4096;

  MemoryBudget& budget_;
  std::array<Item, capacity> items_{};
  std::array<std::uint16_t, capacity> batch_sizes_{};
  std::array<char, 32 * capacity> text_{};  ///< filled from its end
  std::size_t size_ = 0;
  std::size_t batch_count_ = 0;
  std::size_t text_room_ = text_.size();
};

template <typename Item>
Handoff<Item>::Handoff(ThreadPool& pool, MemoryBudget& budget, Sink<Item>& next)
    : pool_(pool), budget_(budget), next_(next) {}

template <typename Item>
Handoff<Item>::~Handoff() {
  for (const std::unique_ptr<Parcel>& parcel : parcels_) {
    if (parcel && parcel->delivery.valid()) parcel->delivery.wait();
  }
}

template <typename Item>
void Handoff<Item>::write(std::span<const Item> items) {
  if (failure_) std::rethrow_exception(failure_);
  if (items.empty()) return;
  if (items_to_warm_up_ == 0 && !lane_) try_to_start();
  if (items_to_warm_up_ > 0) {
    items_to_warm_up_ -= std::min(items_to_warm_up_, items.size());
    return next_.write(items);
  }
  if (parcels_.front()->add(items)) return;
  send();
  if (parcels_.front()->add(items)) return;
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
  if (std::exchange(items_to_warm_up_, warm_up_items) > 0 || !lane_) return;
  send();
  for (const std::unique_ptr<Parcel>& parcel : parcels_) receive_back(*parcel);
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
  if (budget_.has_room_for(parcels_.size() * sizeof(Parcel))) lane_ = pool_.try_open_lane();
  if (!lane_) {
    items_to_warm_up_ = warm_up_items;
    return;
  }
  for (std::unique_ptr<Parcel>& parcel : parcels_) parcel = std::make_unique<Parcel>(budget_);
}

template <typename Item>
void Handoff<Item>::send() {
  Parcel& full = *parcels_.front();
  if (full.is_empty()) return;
  full.delivery = lane_->post([this, &full] {
    if (std::exchange(has_lane_failed_, true)) return;
    full.deliver(next_);
    has_lane_failed_ = false;
  });
  std::rotate(parcels_.begin(), parcels_.begin() + 1, parcels_.end());
  receive_back(*parcels_.front());
}

template <typename Item>
void Handoff<Item>::receive_back(Parcel& parcel) {
  try {
    if (parcel.delivery.valid()) parcel.delivery.get();
  } catch (const std::exception&) {
    failure_ = std::current_exception();
    throw;
  }
  parcel.clear();
}

template class Handoff<Event>;
template class Handoff<Triple>;

}  // namespace yamlx
