#include "yamlx/stream/detail/spill_buffer.hpp"

#include <algorithm>

#include "memory/page_cache.hpp"

namespace yamlx {
namespace {

/// Kept on truncation, so that a buffer that is filled and cleared over and over stops allocating.
constexpr std::size_t spare_pages = 2;

}  // namespace

SpillBuffer::SpillBuffer(MemoryBudget& budget, Home home) : budget_(budget), home_(home) {}

SpillBuffer::~SpillBuffer() {
  keep_pages(0);
}

void SpillBuffer::append_zeros(std::uint64_t count) {
  static constexpr Page zeros{};
  if (char* const room = try_append(count)) return static_cast<void>(std::memset(room, 0, count));
  while (count > 0) {
    const std::size_t size = std::min<std::uint64_t>(count, page_size);
    append({zeros.data(), size});
    count -= size;
  }
}

void SpillBuffer::truncate(std::uint64_t size) {
  size_ = size;
  if (size > resident_size_) return;
  overflow_.reset();
  if (resident_.size() > spare_pages) keep_pages(size / page_size + spare_pages);
}

void SpillBuffer::keep_pages(std::size_t count) {
  for (; resident_.size() > count; resident_.pop_back()) budget_.give_back(*resident_.back());
  resident_size_ = resident_.size() * page_size;
}

const char* SpillBuffer::copy(std::uint64_t offset, std::size_t size, std::string& scratch) const {
  scratch.resize(size);
  read_by_pages(offset, scratch.data(), size);
  return scratch.data();
}

void SpillBuffer::move_to_disk(std::uint64_t bytes) {
  if (resident_.empty()) return;
  const std::size_t kept =
      std::max<std::uint64_t>(1, (resident_size_ - std::min(bytes, resident_size_)) / page_size);
  for (std::size_t index = kept; index < resident_.size(); ++index)
    overflow().page(index, PageCache::Access::Replace) = *resident_[index];
  keep_pages(kept);
}

bool SpillBuffer::may_take_page() const {
  // One page is always granted: it costs less than the cache that would replace it.
  if (resident_.empty() || home_ == Home::Memory) return true;
  return home_ == Home::AsBudgeted && budget_.has_room_for(MemoryBudget::page_cost + budget_.reserve());
}

PageCache& SpillBuffer::overflow() {
  if (!overflow_) overflow_ = std::make_unique<PageCache>(budget_);
  return *overflow_;
}

SpillBuffer::Page& SpillBuffer::page_to_write(std::uint64_t index, bool replaces) {
  if (index < resident_.size()) return *resident_[index];
  if (overflow_ || !may_take_page())
    return overflow().page(index, replaces ? PageCache::Access::Replace : PageCache::Access::Write);
  resident_.push_back(&budget_.take_page());
  resident_size_ += page_size;
  return *resident_.back();
}

void SpillBuffer::write_by_pages(std::uint64_t offset, std::string_view bytes) {
  const bool reaches_end = offset + bytes.size() == size_;
  while (!bytes.empty()) {
    Page& page = page_to_write(offset / page_size, reaches_end && offset % page_size == 0);
    const std::size_t size = bytes.copy(page.data() + offset % page_size, page_size - offset % page_size);
    offset += size;
    bytes.remove_prefix(size);
  }
}

void SpillBuffer::read_by_pages(std::uint64_t offset, void* target, std::size_t size) const {
  for (char* next = static_cast<char*>(target); size > 0;) {
    const std::uint64_t index = offset / page_size;
    const Page& page =
        index < resident_.size() ? *resident_[index] : overflow_->page(index, PageCache::Access::Read);
    const std::size_t part = std::min(size, page_size - offset % page_size);
    next = std::copy_n(page.data() + offset % page_size, part, next);
    offset += part;
    size -= part;
  }
}

}  // namespace yamlx
