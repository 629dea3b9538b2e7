#pragma once

#include <cstddef>

namespace yamlx {

/// A range of addresses whose pages take memory only once they are written. A buffer in it can grow without
/// moving, so pointers into it stay valid.
class ReservedRegion {
 public:
  explicit ReservedRegion(std::size_t size);
  ~ReservedRegion();
  ReservedRegion(const ReservedRegion&) = delete;
  ReservedRegion(ReservedRegion&&) = delete;
  ReservedRegion& operator=(const ReservedRegion&) = delete;
  ReservedRegion& operator=(ReservedRegion&&) = delete;

  template <typename Element>
  [[nodiscard]] Element* as() const {
    return static_cast<Element*>(address_);
  }

 private:
  void* address_;
  std::size_t size_;
};

}  // namespace yamlx
