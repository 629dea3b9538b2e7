#pragma once

#include <array>
#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "memory/huge_pages.hpp"
#include "yamlx/stream/detail/memory_budget.hpp"

namespace yamlx {

/// Owns all pages, and keeps those that come back, which malloc would do for one thread only. The first are
/// made one by one, and the others cut from slabs. Any thread may use it.
class PageStock : Pinned {
 public:
  using Page = MemoryBudget::Page;

  Page& take();
  void give_back(Page& page);

 private:
  struct Slab : OnHugePages {
    std::array<Page, huge_page_size / sizeof(Page)> pages{};
  };

  std::mutex mutex_;
  std::deque<Page> singles_;
  std::vector<std::unique_ptr<Slab>> slabs_;
  std::span<Page> unused_;  ///< of the last slab
  std::vector<Page*> spares_;
};

}  // namespace yamlx
