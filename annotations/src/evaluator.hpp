#pragma once

#include <deque>

#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// Gives annotations the values that they look at, by expanding source nodes onto scratch tapes.
class Evaluator {
 public:
  enum class Portion : std::uint8_t { Whole, InParts };

  explicit Evaluator(Expander& expander) : expander_(expander) {}

  /// False if the source gives no node.
  bool evaluate(const TapeNode& source, VisitValue visit);

  /// As `Call::for_each_part`.
  void for_each_part(const TapeNode& source, VisitValue visit);

  /// Like `evaluate`, but the value is always a copy, and an alias in it stays one.
  bool evaluate_on_tape(const TapeNode& source, VisitValue visit, Portion portion);

 private:
  Expander& expander_;
  std::deque<Tape> tapes_;  ///< one for each level of evaluation
  std::size_t tapes_in_use_ = 0;
};

}  // namespace yamlx::annotations
