#pragma once

#include <cstddef>
#include <functional>
#include <future>
#include <memory>

#include "yamlx/stream/sink.hpp"

namespace yamlx {

/// A thread's worth of a pool, which runs its tasks in order.
class Lane : Pinned {
 public:
  /// All its tasks must have ended.
  virtual ~Lane() = default;

  /// The result has what the task throws.
  virtual std::future<void> post(std::function<void()> task) = 0;
};

/// The threads of a run, besides its own. They start when they are first needed.
class ThreadPool : Pinned {
 public:
  explicit ThreadPool(std::size_t max_threads);

  /// All lanes must be gone.
  ~ThreadPool();

  /// Null if no thread is free. Each lane has one, so a task may wait for another lane.
  std::unique_ptr<Lane> try_open_lane();

 private:
  class Threads;

  std::unique_ptr<Threads> threads_;
};

}  // namespace yamlx
