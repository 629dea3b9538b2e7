#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "yamlx/stream/detail/copy_text.hpp"
#include "yamlx/stream/detail/memory_budget.hpp"

namespace yamlx {

/// A value's bytes, to store it or to use it as a key.
template <typename Value>
std::string_view bytes_of(const Value& value) {
  static_assert(std::is_trivially_copyable_v<Value>);
  return {static_cast<const char*>(static_cast<const void*>(&value)), sizeof value};
}

/// The value that `bytes` starts with.
template <typename Value>
Value value_of(std::string_view bytes) {
  static_assert(std::is_trivially_copyable_v<Value>);
  Value value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

class PageCache;

/// An array of bytes of any size. Its first pages are in memory, as many as the budget allows; the others
/// are in an unlinked temporary file, behind a small cache. Tapes and key stores are built on it.
class SpillBuffer : Pinned {
 public:
  static constexpr std::size_t page_size = sizeof(MemoryBudget::Page);

  /// Where pages go. Whoever asks for memory must have seen that the budget has room.
  enum class Home : std::uint8_t { AsBudgeted, Memory, Disk };

  explicit SpillBuffer(MemoryBudget& budget, Home home = Home::AsBudgeted);
  ~SpillBuffer();

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::uint64_t resident_size() const { return resident_size_; }

  /// Frees that much of its memory, but for the first page. That ends the life of pointers to the bytes.
  void move_to_disk(std::uint64_t bytes);

  [[gnu::always_inline]] void append(std::string_view bytes) {
    size_ += bytes.size();
    write(size_ - bytes.size(), bytes);
  }

  /// Appends bytes for the caller to fill in, if they lie in one page in memory. Else returns null.
  char* try_append(std::size_t size) {
    if (!is_in_one_resident_page(size_, size)) return nullptr;
    return resident_address(std::exchange(size_, size_ + size));
  }

  void append_zeros(std::uint64_t count);
  void truncate(std::uint64_t size);

  [[gnu::always_inline]] void write(std::uint64_t offset, std::string_view bytes) {
    assert(offset + bytes.size() <= size_);
    if (!is_in_one_resident_page(offset, bytes.size())) return write_by_pages(offset, bytes);
    copy_text(bytes, resident_address(offset));
  }

  /// Null unless the bytes lie in one page in memory. Appending does not move them.
  [[nodiscard, gnu::always_inline]] const char* find(std::uint64_t offset, std::size_t size) const {
    return is_in_one_resident_page(offset, size) ? resident_address(offset) : nullptr;
  }

  /// The bytes in place if they can be, else copied to `scratch`.
  std::string_view view(std::uint64_t offset, std::size_t size, std::string& scratch) const {
    assert(offset + size <= size_);
    return {is_in_one_resident_page(offset, size) ? resident_address(offset) : copy(offset, size, scratch),
            size};
  }

  template <typename Value>
  [[nodiscard, gnu::always_inline]] Value load(std::uint64_t offset) const {
    assert(offset + sizeof(Value) <= size_);
    if (!is_in_one_resident_page(offset, sizeof(Value))) return load_by_pages<Value>(offset);
    return value_of<Value>({resident_address(offset), sizeof(Value)});
  }

 private:
  using Page = MemoryBudget::Page;

  [[nodiscard]] bool is_in_one_resident_page(std::uint64_t offset, std::size_t size) const {
    return offset < resident_size_ && size <= page_size - offset % page_size;
  }
  [[nodiscard]] char* resident_address(std::uint64_t offset) const {
    return resident_[offset / page_size]->data() + offset % page_size;
  }

  // This is a function of its own, so that `load` need not copy the fields that its caller does not use.
  template <typename Value>
  [[nodiscard, gnu::noinline]] Value load_by_pages(std::uint64_t offset) const {
    Value value{};
    read_by_pages(offset, &value, sizeof value);
    return value;
  }

  const char* copy(std::uint64_t offset, std::size_t size, std::string& scratch) const;
  void keep_pages(std::size_t count);
  [[nodiscard]] bool may_take_page() const;
  PageCache& overflow();
  Page& page_to_write(std::uint64_t index, bool replaces);
  void write_by_pages(std::uint64_t offset, std::string_view bytes);
  void read_by_pages(std::uint64_t offset, void* target, std::size_t size) const;

  MemoryBudget& budget_;
  Home home_;
  std::uint64_t size_ = 0;
  std::uint64_t resident_size_ = 0;
  std::vector<Page*> resident_;
  std::unique_ptr<PageCache> overflow_;
};

}  // namespace yamlx
