#include "memory/reserved_region.hpp"

#include <sys/mman.h>

#include "io/file.hpp"

namespace yamlx {

ReservedRegion::ReservedRegion(std::size_t size)
    : address_(
          ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)),
      size_(size) {
  if (address_ == MAP_FAILED) fail_with_errno("reserve address space (a lower --memory needs less)");
  // A huge page would make the first byte cost two megabytes. Kernels without them refuse, which is as good.
  ::madvise(address_, size_, MADV_NOHUGEPAGE);
}

ReservedRegion::~ReservedRegion() {
  ::munmap(address_, size_);
}

}  // namespace yamlx
