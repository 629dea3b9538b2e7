#pragma once

// Cuts a chain in two, and runs the later part on another thread. That part gets the same batches in the same
// order as without the cut, so its output cannot differ. Whatever else the earlier part does in public, such
// as reporting or throwing, first waits for it to catch up.

#include <cstddef>
#include <exception>
#include <memory>

#include "yamlx/stream/detail/memory_budget.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/thread_pool.hpp"

namespace yamlx {

/// The cut itself. `Item` is `Event` or `Triple`.
template <typename Item>
class Handoff final : public Sink<Item> {
 public:
  /// So many items pass on the caller's thread, at first and after each `catch_up`. Small inputs so start no
  /// thread, and one with many findings does not wait for it at each.
  static constexpr std::size_t warm_up_items = 50'000;

  /// Of two that compete for a thread, a longer `first_warm_up` lets the other go first.
  Handoff(ThreadPool& pool, MemoryBudget& budget, Sink<Item>& next,
          std::size_t first_warm_up = warm_up_items);
  ~Handoff() override;

  void write(std::span<const Item> items) override;
  void flush() override;

  /// Waits until the later part has had all items. If that has thrown, this throws the same, each time.
  void catch_up();

  /// Runs the earlier part and catches up. Of two exceptions, the later part's has come first in the input.
  void run(FunctionRef<void()> earlier_part);

 private:
  struct Parcel;
  struct Ring;

  void try_to_start();
  void pack_draft();
  void send();
  void receive_back(Parcel& parcel);

  ThreadPool& pool_;
  MemoryBudget& budget_;
  Sink<Item>& next_;
  std::unique_ptr<Lane> lane_;
  std::unique_ptr<Ring> ring_;
  std::size_t items_to_warm_up_;
  std::exception_ptr failure_;
  bool has_lane_failed_ = false;  ///< the lane's own
};

/// The diagnostics of the earlier part.
template <typename Item>
class DiagnosticsBefore final : public DiagnosticSink {
 public:
  DiagnosticsBefore(Handoff<Item>& handoff, DiagnosticSink& next) : handoff_(handoff), next_(next) {}

  void report(const Diagnostic& diagnostic) override {
    handoff_.catch_up();
    next_.report(diagnostic);
  }

  void flush() override {
    handoff_.catch_up();
    next_.flush();
  }

  [[nodiscard]] bool shows_errors() const override { return next_.shows_errors(); }

 private:
  Handoff<Item>& handoff_;
  DiagnosticSink& next_;
};

}  // namespace yamlx
