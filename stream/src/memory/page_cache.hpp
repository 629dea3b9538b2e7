#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "io/file.hpp"
#include "yamlx/stream/detail/memory_budget.hpp"

namespace yamlx {

/// Pages in a temporary file, behind a write-back cache of the last ones used. Pages that are used in order
/// are read and written in clusters, which saves most of the system calls.
class PageCache : Pinned {
 public:
  using Page = MemoryBudget::Page;

  enum class Access : std::uint8_t {
    Read,
    Write,
    Replace,  ///< nothing that the page has now will be read again
  };

  /// So many pages are taken even from a budget that is spent.
  static constexpr std::size_t least_frames = 8;

  explicit PageCache(MemoryBudget& budget) : budget_(budget) {}
  ~PageCache();

  /// Valid until the next call.
  Page& page(std::uint64_t index, Access access) {
    Frame* frame = find(index);
    if (frame == nullptr) frame = &fetch(index, access);
    frame->last_use = ++uses_;
    frame->is_dirty |= access != Access::Read;
    return *frame->bytes;
  }

 private:
  static constexpr std::size_t most_frames = 64;
  static constexpr std::uint64_t no_page = std::numeric_limits<std::uint64_t>::max();

  struct Frame {
    Page* bytes = nullptr;
    std::uint64_t index = no_page;
    std::uint64_t last_use = 0;
    bool is_dirty = false;
  };

  Frame* find(std::uint64_t index) {
    const std::size_t hint = hints_[index % hints_.size()];
    return hint < frames_.size() && frames_[hint].index == index ? &frames_[hint] : search(index);
  }

  Frame* search(std::uint64_t index);
  Frame& fetch(std::uint64_t index, Access access);
  Frame& claim_frame(std::uint64_t index);
  void write_back_from(std::uint64_t first);
  [[nodiscard]] std::size_t cluster_size() const { return frames_.size() / 4; }

  MemoryBudget& budget_;
  std::optional<File> file_;
  std::uint64_t pages_in_file_ = 0;
  std::vector<Frame> frames_;
  std::array<std::uint8_t, 4 * most_frames> hints_{};  ///< the frame that last had such an index
  std::uint64_t uses_ = 0;
};

}  // namespace yamlx
