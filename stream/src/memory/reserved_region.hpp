#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <mutex>

#include "yamlx/stream/sink.hpp"

namespace yamlx {

/// The regions of the last parser, for the next. Mapping them takes longer than parsing a small file, and
/// interrupts all other threads.
class SpareRegions : Pinned {
 public:
  struct Unmap {
    std::size_t size;
    void operator()(void* address) const;
  };
  using Mapping = std::unique_ptr<void, Unmap>;

  Mapping take(std::size_t size);
  void give_back(Mapping mapping, std::size_t used_size);

 private:
  std::mutex mutex_;
  std::array<Mapping, 3> spares_{};
};

/// A range of addresses whose pages take memory only once they are written. A buffer in it can grow without
/// moving, so pointers into it stay valid. Its first bytes may have any value.
class ReservedRegion : Pinned {
 public:
  ReservedRegion(std::size_t size, SpareRegions& spares) : spares_(spares), mapping_(spares.take(size)) {}
  ~ReservedRegion() { spares_.give_back(std::move(mapping_), used_size_); }

  /// The owner says how far it has written, so that the next one does not inherit much.
  void note_use(std::size_t size) { used_size_ = std::max(used_size_, size); }

  template <typename Element>
  [[nodiscard]] Element* as() const {
    return static_cast<Element*>(mapping_.get());
  }

 private:
  SpareRegions& spares_;
  SpareRegions::Mapping mapping_;
  std::size_t used_size_ = 0;
};

}  // namespace yamlx
