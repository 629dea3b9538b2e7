#include "yamlx/stream/detail/memory_budget.hpp"

#include "memory/page_stock.hpp"
#include "memory/reserved_region.hpp"

namespace yamlx {

MemoryBudget::MemoryBudget(std::uint64_t bytes, std::string temp_dir)
    : limit_(bytes),
      temp_dir_(std::move(temp_dir)),
      spare_regions_(std::make_unique<SpareRegions>()),
      pages_(std::make_unique<PageStock>()) {}

MemoryBudget::~MemoryBudget() = default;

MemoryBudget::Page& MemoryBudget::take_page() {
  Page& page = pages_->take();
  charge(page_cost);
  return page;
}

void MemoryBudget::give_back(Page& page) {
  refund(page_cost);
  pages_->give_back(page);
}

}  // namespace yamlx
