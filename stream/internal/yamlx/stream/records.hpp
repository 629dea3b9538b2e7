#pragma once

#include <cstdint>
#include <new>
#include <string>
#include <string_view>

#include "yamlx/stream/detail/spill_buffer.hpp"

namespace yamlx {

template <typename Record>
struct Handle {
  std::uint64_t offset = 0;

  friend bool operator==(Handle, Handle) = default;
};

/// Plain records and texts that point to each other, within the memory budget.
class Records {
 public:
  struct Text {
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
  };

  explicit Records(MemoryBudget& budget) : bytes_(budget) {}

  template <typename Record>
  Handle<Record> add(const Record& record) {
    bytes_.append(bytes_of(record));
    return {bytes_.size() - sizeof record};
  }

  /// Like `Batch::add_in_place`. A gap may come before the record.
  template <typename Make, typename Record = std::invoke_result_t<Make>>
  [[gnu::always_inline]] Handle<Record> add_in_place(const Make& make) {
    const std::size_t gap = (0 - bytes_.size()) % alignof(Record);
    char* const room = bytes_.try_append(gap + sizeof(Record));
    if (room == nullptr) return add(make());
    ::new (room + gap) Record(make());
    return {bytes_.size() - sizeof(Record)};
  }

  template <typename Record>
  [[nodiscard]] Record get(Handle<Record> handle) const {
    return bytes_.load<Record>(handle.offset);
  }

  template <typename Record>
  void set(Handle<Record> handle, const Record& record) {
    bytes_.write(handle.offset, bytes_of(record));
  }

  Text keep(std::string_view text) {
    if (!text.empty()) bytes_.append(text);
    return {bytes_.size() - text.size(), text.size()};
  }

  /// In place if it can be, else copied to `scratch`.
  std::string_view view(Text text, std::string& scratch) const {
    return bytes_.view(text.offset, text.size, scratch);
  }

  [[nodiscard]] std::string copy(Text text) const {
    std::string scratch;
    return std::string(view(text, scratch));
  }

  [[nodiscard]] std::uint64_t size() const { return bytes_.size(); }

  /// Drops what was added since it had that size.
  void truncate(std::uint64_t size) { bytes_.truncate(size); }
  void clear() { truncate(0); }

 private:
  SpillBuffer bytes_;
};

}  // namespace yamlx
