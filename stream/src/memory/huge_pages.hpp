#pragma once

// Where megabytes are needed anyway, huge pages spare a fault for each 4 KiB. In a virtual machine those can
// take half of a run's time.

#include <sys/mman.h>

#include <cstddef>
#include <new>

namespace yamlx {

inline constexpr std::size_t huge_page_size = std::size_t{2} << 20U;

/// As a base, it puts the objects of a large class on huge pages, if the system has any.
struct OnHugePages {
  static void* operator new(std::size_t size) {
    size = (size + huge_page_size - 1) / huge_page_size * huge_page_size;
    void* const address = ::operator new (size, std::align_val_t{huge_page_size});
    ::madvise(address, size, MADV_HUGEPAGE);
    return address;
  }

  static void operator delete(void* address) {
    ::operator delete (address, std::align_val_t{huge_page_size});
  }
};

}  // namespace yamlx
