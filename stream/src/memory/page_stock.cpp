#include "memory/page_stock.hpp"

#include <utility>

namespace yamlx {

PageStock::Page& PageStock::take() {
  constexpr std::size_t max_singles = 1024;
  const std::scoped_lock lock(mutex_);
  if (!spares_.empty()) {
    Page& page = *spares_.back();
    spares_.pop_back();
    return page;
  }
  if (singles_.size() < max_singles) return singles_.emplace_back();
  if (unused_.empty()) unused_ = slabs_.emplace_back(std::make_unique<Slab>())->pages;
  return std::exchange(unused_, unused_.subspan(1)).front();
}

void PageStock::give_back(Page& page) {
  const std::scoped_lock lock(mutex_);
  spares_.push_back(&page);
}

}  // namespace yamlx
