#pragma once

#include <deque>

#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// Gives annotations the values that they look at, by expanding source nodes onto scratch tapes.
class Evaluator {
 public:
  /// A part that is not the last is followed by at least one more item.
  using VisitPart = FunctionRef<void(const Value& part, bool is_last)>;

  explicit Evaluator(Expander& expander) : expander_(expander) {}

  /// False if the source gives no node.
  bool evaluate(const TapeNode& source, VisitValue visit);

  /// As `Call::for_each_part`.
  void for_each_part(const TapeNode& source, VisitPart visit);

  /// Like `evaluate`, but the value is always a copy, and an alias in it stays one.
  bool evaluate_on_tape(const TapeNode& source, VisitValue visit);

  /// Visits what `give` gives, as an annotation with that name at that position.
  void make(std::string_view name, const Position& position, FunctionRef<void(Call&)> give, VisitValue visit);

 private:
  enum class Portion : std::uint8_t { Whole, InParts };

  bool record(FunctionRef<void()> produce, VisitPart visit, Portion portion);
  void take_part(Tape& tape, Tape::Offset last_item, FunctionRef<void(const Value&)> visit);
  Tape& borrow_tape();
  void return_tape();

  Expander& expander_;
  std::deque<Tape> tapes_;  ///< used as a stack
  std::size_t tapes_in_use_ = 0;
};

}  // namespace yamlx::annotations
