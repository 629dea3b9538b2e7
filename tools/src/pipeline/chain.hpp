#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "yamlx/stream/event.hpp"
#include "yamlx/stream/handoff.hpp"

namespace yamlx::tools {

/// Owns the stages of one input, and the cuts at which they go on in another thread. It is given them from
/// the last to the first, and ends them the other way round, so that none outlives what it writes to.
class Chain : Pinned {
 public:
  Chain(ThreadPool& threads, MemoryBudget& budget, DiagnosticSink& diagnostics)
      : threads_(threads), budget_(budget), diagnostics_(&diagnostics) {
    parts_.reserve(usual_parts);
  }

  ~Chain() {
    while (!parts_.empty()) parts_.pop_back();
  }

  template <typename Part>
  Part* keep(std::unique_ptr<Part> part) {
    AnyPart any(part.release(), [](void* kept) { delete static_cast<Part*>(kept); });
    return static_cast<Part*>(parts_.emplace_back(std::move(any)).get());
  }

  template <typename Item>
  Sink<Item>* cut_before_target(Sink<Item>& target, std::size_t warm_up) {
    return add_cut(target, warm_up);
  }

  EventSink* cut_after_parser(EventSink& next) { return add_cut(next, Handoff<Event>::warm_up_items); }

  /// For the stages that are still to be given. Their findings wait for those of the target, and so keep
  /// their order.
  [[nodiscard]] DiagnosticSink& diagnostics() const { return *diagnostics_; }

  /// Runs what feeds the first stage, and waits until all have done their work.
  void run(FunctionRef<void()> feed, std::size_t first_cut = 0) const {
    if (first_cut == cuts_.size()) return feed();
    cuts_[first_cut]([&] { run(feed, first_cut + 1); });
  }

 private:
  using AnyPart = std::unique_ptr<void, void (*)(void*)>;

  static constexpr std::size_t usual_parts = 14;

  template <typename Item>
  Handoff<Item>* add_cut(Sink<Item>& next, std::size_t warm_up) {
    Handoff<Item>* const cut = keep(std::make_unique<Handoff<Item>>(threads_, budget_, next, warm_up));
    diagnostics_ = keep(std::make_unique<DiagnosticsBefore<Item>>(*cut, *diagnostics_));
    cuts_.emplace_back([cut](FunctionRef<void()> earlier_part) { cut->run(earlier_part); });
    return cut;
  }

  ThreadPool& threads_;
  MemoryBudget& budget_;
  DiagnosticSink* diagnostics_;
  std::vector<AnyPart> parts_;
  std::vector<std::function<void(FunctionRef<void()>)>> cuts_;
};

}  // namespace yamlx::tools
