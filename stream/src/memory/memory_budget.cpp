#include "yamlx/stream/detail/memory_budget.hpp"

#include "memory/reserved_region.hpp"

namespace yamlx {

MemoryBudget::MemoryBudget(std::uint64_t bytes, std::string temp_dir)
    : limit_(bytes), temp_dir_(std::move(temp_dir)), spare_regions_(std::make_unique<SpareRegions>()) {}

MemoryBudget::~MemoryBudget() = default;

std::unique_ptr<MemoryBudget::Page> MemoryBudget::take_page() {
  charge(page_cost);
  const std::scoped_lock lock(mutex_);
  if (spare_pages_.empty()) return std::make_unique<Page>();
  std::unique_ptr<Page> page = std::move(spare_pages_.back());
  spare_pages_.pop_back();
  return page;
}

void MemoryBudget::give_back(std::unique_ptr<Page> page) {
  refund(page_cost);
  const std::scoped_lock lock(mutex_);
  spare_pages_.push_back(std::move(page));
}

}  // namespace yamlx
