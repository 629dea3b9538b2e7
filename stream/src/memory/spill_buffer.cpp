#include "yamlx/stream/detail/spill_buffer.hpp"

#include <algorithm>
#include <optional>

#include "io/file.hpp"

namespace yamlx {
namespace {

/// Kept on truncation, so that a buffer that is filled and cleared over and over stops allocating.
constexpr std::size_t spare_pages = 2;

}  // namespace

/// The pages that are not resident: a write-back cache of the last few used, before a temporary file.
class SpillBuffer::Overflow : Pinned {
 public:
  enum class Access : std::uint8_t { Read, Write };

  explicit Overflow(std::string temp_dir) : temp_dir_(std::move(temp_dir)) {}

  Page& page(std::uint64_t index, Access access) {
    if (last_->index != index) last_ = &place_for(index);
    CachedPage& cached = *last_;
    if (cached.index != index) {
      if (cached.is_dirty) write_back(cached);
      if (index < pages_in_file_) file_->read_at(index * page_size, {cached.bytes.data(), page_size});
      cached.index = index;
    }
    cached.is_dirty |= access == Access::Write;
    return cached.bytes;
  }

 private:
  struct CachedPage {
    std::optional<std::uint64_t> index;
    std::uint64_t last_use = 0;
    bool is_dirty = false;
    Page bytes{};
  };

  CachedPage& place_for(std::uint64_t index) {
    auto* place = std::ranges::find(cache_, index, &CachedPage::index);
    if (place == cache_.end()) place = std::ranges::min_element(cache_, {}, &CachedPage::last_use);
    place->last_use = ++uses_;
    return *place;
  }

  void write_back(CachedPage& cached) {
    if (!file_) file_.emplace(File::temporary(temp_dir_));
    file_->write_at(*cached.index * page_size, {cached.bytes.data(), page_size});
    pages_in_file_ = std::max(pages_in_file_, *cached.index + 1);
    cached.is_dirty = false;
  }

  std::string temp_dir_;
  std::optional<File> file_;
  std::uint64_t pages_in_file_ = 0;
  std::array<CachedPage, 8> cache_;
  CachedPage* last_ = cache_.data();
  std::uint64_t uses_ = 0;
};

SpillBuffer::SpillBuffer(MemoryBudget& budget) : budget_(budget) {}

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

SpillBuffer::Page& SpillBuffer::page_to_write(std::uint64_t index) {
  if (index < resident_.size()) return *resident_[index];
  // One page is always granted: it costs less than the cache that would replace it.
  if (!overflow_ && (resident_.empty() || budget_.has_room_for(MemoryBudget::page_cost))) {
    resident_.push_back(&budget_.take_page());
    resident_size_ += page_size;
    return *resident_.back();
  }
  if (!overflow_) overflow_ = std::make_unique<Overflow>(budget_.temp_dir());
  return overflow_->page(index, Overflow::Access::Write);
}

void SpillBuffer::write_by_pages(std::uint64_t offset, std::string_view bytes) {
  while (!bytes.empty()) {
    Page& page = page_to_write(offset / page_size);
    const std::size_t size = bytes.copy(page.data() + offset % page_size, page_size - offset % page_size);
    offset += size;
    bytes.remove_prefix(size);
  }
}

void SpillBuffer::read_by_pages(std::uint64_t offset, void* target, std::size_t size) const {
  for (char* next = static_cast<char*>(target); size > 0;) {
    const std::uint64_t index = offset / page_size;
    const Page& page =
        index < resident_.size() ? *resident_[index] : overflow_->page(index, Overflow::Access::Read);
    const std::size_t part = std::min(size, page_size - offset % page_size);
    next = std::copy_n(page.data() + offset % page_size, part, next);
    offset += part;
    size -= part;
  }
}

}  // namespace yamlx
