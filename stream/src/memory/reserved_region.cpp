#include "memory/reserved_region.hpp"

#include <sys/mman.h>

#include <algorithm>

#include "io/file.hpp"

namespace yamlx {

void SpareRegions::Unmap::operator()(void* address) const {
  ::munmap(address, size);
}

SpareRegions::Mapping SpareRegions::take(std::size_t size) {
  const std::scoped_lock lock(mutex_);
  for (Mapping& spare : spares_) {
    if (spare && spare.get_deleter().size == size) return std::move(spare);
  }
  void* const address =
      ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (address == MAP_FAILED) fail_with_errno("reserve address space (a lower --memory needs less)");
  // A huge page would make the first byte cost two megabytes. Kernels without them refuse, which is as good.
  ::madvise(address, size, MADV_NOHUGEPAGE);
  return {address, Unmap{size}};
}

void SpareRegions::give_back(Mapping mapping, std::size_t used_size) {
  constexpr std::size_t max_used_size = std::size_t{512} * 1024;
  if (used_size > max_used_size) return;
  const std::scoped_lock lock(mutex_);
  std::rotate(spares_.begin(), spares_.begin() + 1, spares_.end());
  *std::find(spares_.begin(), spares_.end() - 1, nullptr) = std::move(mapping);
}

}  // namespace yamlx
