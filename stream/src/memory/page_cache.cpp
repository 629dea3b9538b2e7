#include "memory/page_cache.hpp"

#include <algorithm>
#include <string>

namespace yamlx {

PageCache::~PageCache() {
  for (const Frame& frame : frames_) budget_.give_back(*frame.bytes);
}

PageCache::Frame* PageCache::search(std::uint64_t index) {
  const auto frame = std::ranges::find(frames_, index, &Frame::index);
  if (frame == frames_.end()) return nullptr;
  hints_[index % hints_.size()] = static_cast<std::uint8_t>(frame - frames_.begin());
  return &*frame;
}

PageCache::Frame& PageCache::fetch(std::uint64_t index, Access access) {
  if (access == Access::Replace || index >= pages_in_file_) return claim_frame(index);
  const bool is_in_order = index > 0 && find(index - 1) != nullptr;
  const std::uint64_t most = is_in_order ? std::min(cluster_size(), pages_in_file_ - index) : 1;
  std::size_t count = 1;
  while (count < most && find(index + count) == nullptr) ++count;
  if (count == 1) {
    Frame& frame = claim_frame(index);
    file_->read_at(index * sizeof(Page), *frame.bytes);
    return frame;
  }
  std::string cluster(count * sizeof(Page), '\0');
  file_->read_at(index * sizeof(Page), cluster);
  for (std::size_t step = 0; step < count; ++step)
    cluster.copy(claim_frame(index + step).bytes->data(), sizeof(Page), step * sizeof(Page));
  return *find(index);
}

PageCache::Frame& PageCache::claim_frame(std::uint64_t index) {
  // There may be many caches, so none takes more than a small share of what is left.
  const bool may_grow =
      frames_.size() < least_frames ||
      (frames_.size() < most_frames && budget_.has_room_for(16 * frames_.size() * MemoryBudget::page_cost));
  if (may_grow) frames_.push_back({&budget_.take_page()});
  Frame& frame = *std::ranges::min_element(frames_, {}, &Frame::last_use);
  if (frame.is_dirty) write_back_from(frame.index);
  frame.index = index;
  frame.last_use = ++uses_;
  return frame;
}

void PageCache::write_back_from(std::uint64_t first) {
  std::string cluster;
  cluster.reserve(cluster_size() * sizeof(Page));
  std::uint64_t end = first;
  for (; end < first + cluster_size(); ++end) {
    const Frame* const frame = find(end);
    if (frame == nullptr || !frame->is_dirty) break;
    cluster.append(frame->bytes->data(), sizeof(Page));
  }
  if (!file_) file_.emplace(File::temporary(budget_.temp_dir()));
  file_->write_at(first * sizeof(Page), cluster);
  pages_in_file_ = std::max(pages_in_file_, end);
  for (std::uint64_t index = first; index < end; ++index) find(index)->is_dirty = false;
}

}  // namespace yamlx
