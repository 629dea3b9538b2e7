#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "instance/dialect_choice.hpp"
#include "yamlx/stream/batch.hpp"

namespace yamlx::aml {

/// The stage that holds back a document without a header until the key that names its dialect has arrived.
class DialectFinder final : public EventSink {
 public:
  /// How far to look if the document would get the only dialect anyway.
  enum class Reach : std::uint8_t { FirstKeys, AllKeys };

  DialectFinder(DialectChoice& choice, Reach reach, MemoryBudget& budget, EventSink& next)
      : choice_(choice), reach_(reach), tape_(budget), out_(next) {}

  void write(std::span<const Event> events) override;
  void flush() override { out_.flush(); }

 private:
  enum class State : std::uint8_t { BeforeRoot, Holding, Passing };

  /// Returns how many it has passed.
  std::size_t pass(std::span<const Event> events);
  void hold(const Event& event);
  [[nodiscard]] bool is_worth_waiting() const;
  void release();

  DialectChoice& choice_;
  Reach reach_;
  Tape tape_;
  Batch<Event> out_;
  State state_ = State::BeforeRoot;
  NodeTracker child_;  ///< the root's current key or value
  bool is_at_key_ = true;
  std::optional<std::string> naming_key_;
};

}  // namespace yamlx::aml
