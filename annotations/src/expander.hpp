#pragma once

// Turns source events into expanded ones. Outside annotations the events come one by one, as the parser sends
// them. An annotated node is first recorded as it is written, and then evaluated from that tape: a loop
// replays its body once for each turn, straight into the output. What an annotation has to look at, such as a
// parameter, is evaluated onto a scratch tape.

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "destination.hpp"
#include "scopes.hpp"
#include "value.hpp"

namespace yamlx::annotations {

class Expander : Pinned {
 public:
  Expander(Context& context, Batch<Event>& out);

  /// A `Value` with the scratch tape that it lies on.
  class Evaluated {
   public:
    Evaluated(Expander& expander, const TapeNode& source);
    ~Evaluated();
    Evaluated(const Evaluated&) = delete;
    Evaluated(Evaluated&&) = delete;
    Evaluated& operator=(const Evaluated&) = delete;
    Evaluated& operator=(Evaluated&&) = delete;

    const Value& operator*() const { return value_; }
    const Value* operator->() const { return &value_; }

   private:
    Expander& expander_;
    Value value_;
  };

  /// One source event outside annotations.
  void expand_literal(const Event& event);

  /// A recorded source node.
  void expand(const TapeNode& source) { expand_from(source.tape(), source.begin(), Until::EndOfNode); }
  /// The entries of a recorded source collection, and the comments above them.
  void expand_contents(const TapeNode& source);

  /// The entries of a value.
  void copy_contents(const Value& collection);

  /// Runs `body` as the turn `index` of the loop at `loop`, with `name` in a local scope.
  template <typename Body>
  void run_turn(const Position& loop, std::uint64_t index, std::string_view name, const Value& item,
                Body body) {
    const Scopes::Local local(scopes_, name, item.node());
    const Origin outer = std::exchange(origin_, context_.origins().loop_turn(loop, index));
    meter_.count({}, loop);
    body();
    origin_ = outer;
  }

  void define(Scope scope, std::string_view name, const Value& value);

  void note_variables_document(const Position& annotation) { variables_document_ = annotation; }
  void end_document();
  /// Throws if the stream had nothing but variables.
  void end_stream() const;

  /// The file that the recorded source is from.
  void set_file(Origin origin) { origin_ = origin; }

  [[nodiscard]] Destination& destination() { return *destination_; }
  [[nodiscard]] const Limits& limits() const { return context_.limits(); }

  /// Emits an event that an annotation has made.
  void emit(const Event& event) {
    meter_.count(event.text, event.position);
    destination_->emit(event);
  }

 private:
  enum class Until : std::uint8_t { EndOfNode, EndOfParent };

  void expand_from(const Tape& tape, Tape::Offset begin, Until until);
  void expand_event(const Event& event);
  void expand_alias(const Event& alias);
  Tape::Offset apply(const TapeNode& annotated, const Event& start);
  TapeNode evaluate(const TapeNode& source);
  void enter_level(std::size_t level);

  Context& context_;
  ExpansionMeter meter_;
  KeptNodes kept_;
  Scopes scopes_;
  DocumentOutput output_;
  std::deque<Destination> destinations_;
  Destination* destination_ = nullptr;
  std::size_t level_ = 0;
  std::deque<Tape> scratch_tapes_;
  std::size_t scratch_tapes_in_use_ = 0;
  std::size_t recursion_ = 0;
  Origin origin_;
  std::optional<Position> variables_document_;
  std::string bound_name_;
};

using Evaluated = Expander::Evaluated;

}  // namespace yamlx::annotations
