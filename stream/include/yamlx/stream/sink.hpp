#pragma once

#include <span>

namespace yamlx {

/// Base of classes that others hold by reference, and that therefore must stay where they are.
class Pinned {
 public:
  Pinned(const Pinned&) = delete;
  Pinned(Pinned&&) = delete;
  Pinned& operator=(const Pinned&) = delete;
  Pinned& operator=(Pinned&&) = delete;

 protected:
  Pinned() = default;
  ~Pinned() = default;
};

/// Receives events or triples. A stage is a sink that writes to another sink.
template <typename Item>
class Sink : Pinned {
 public:
  virtual ~Sink() = default;

  /// The items and their texts are valid only during the call. A batch may end anywhere.
  virtual void write(std::span<const Item> items) = 0;

  /// The input has stalled: pass on whatever is finished.
  virtual void flush() = 0;
};

}  // namespace yamlx
