#pragma once

#include <compare>
#include <deque>
#include <exception>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "validators/yammm/invariants/expression.hpp"
#include "validators/yammm/invariants/value_store.hpp"
#include "validators/yammm/model/datatype.hpp"

namespace yamlx::yammm {

/// An expression has no value. `codes::evaluation` is its code.
class EvaluationError : public Error {
 public:
  EvaluationError(const Expression& expression, std::string message);
};

/// An expression has read an `Invalid`.
class InvalidRead : public std::exception {};

/// An expression has asked for the target of an association, and that has not come so far.
class MissingTarget : public std::exception {};

/// Where the values of an association's target are kept: one for each of its type's `shared_slots`.
struct Target {
  const Record* type = nullptr;
  ValueStore::Row row{};
};

/// Gets the "Where" of an association. Throws `InvalidRead` if that is wrong.
using FindTarget = std::function<std::optional<Target>(const Object& where)>;

/// Evaluates invariants by walking their expressions. The values that it makes are in the arena.
class Evaluator {
 public:
  Evaluator(const Limits& limits, Arena& arena, PatternMatcher& matcher, ValueStore& store,
            FindTarget find_target)
      : limits_(limits),
        arena_(arena),
        matcher_(matcher),
        store_(store),
        find_target_(std::move(find_target)) {}

  /// Throws `EvaluationError`, `InvalidRead` and `MissingTarget`, and `InputError` at a limit. `position` is
  /// the instance's.
  bool holds(const Expression& invariant, Object self, const Position& position);

  /// The fields of the instance that the last `holds` has read, in that order.
  [[nodiscard]] const std::vector<std::size_t>& fields_read() const { return fields_read_; }

  /// The field of a target that the last `holds` has read last, as in `Boat.built = 1999`. Empty if there is
  /// none.
  std::string describe_last_target_read();

  // The rest is for functions.

  Value evaluate(const Expression& expression);

  /// The last operand of the call, with these parameters.
  Value evaluate_block(const Expression& call, std::initializer_list<Value> parameters);

  std::weak_ordering compare(const Value& left, const Value& right, std::size_t depth = 0);
  std::span<Value> make_array(std::size_t size);
  void spend(std::size_t steps);
  [[nodiscard]] const Position& position() const { return position_; }
  [[nodiscard]] PatternMatcher& matcher() const { return matcher_; }

  static bool truth_of(const Value& value, const Expression& user);

  /// Nil counts as an empty array.
  static std::span<const Value> items_of(const Value& value, const Expression& user);
  [[noreturn]] static void refuse(const Expression& user, std::string_view expected, const Value& found);
  [[noreturn]] static void refuse_overflow(const Expression& user);

 private:
  Value binary(const Expression& operation, const Value& left, const Value& right);
  std::weak_ordering compare_items(std::span<const Value> left, std::span<const Value> right,
                                   std::size_t depth);
  bool matches(const Expression& operation, const Value& left, const Value& right);
  Value member(const Expression& access, const Value& owner);
  template <typename Key>
  Value field_or_targets(const Object& object, Key key);
  Value field(const Object& object, std::optional<std::size_t> slot);
  Value field(const Target& target, std::optional<std::size_t> slot);
  Value slice(const Expression& slice);
  Value narrowed(const Expression& slice, const Datatype& datatype);

  const Limits& limits_;
  Arena& arena_;
  PatternMatcher& matcher_;
  ValueStore& store_;
  FindTarget find_target_;
  std::optional<std::pair<Target, std::size_t>> last_target_read_;  ///< with the slot
  Object self_;
  Position position_;
  std::vector<Value> variables_;
  std::vector<std::size_t> fields_read_;
  std::deque<Datatype> datatypes_;
  std::uint64_t steps_ = 0;
};

/// What a value in the brackets after a datatype stands for.
DatatypeName::Argument argument_of(const Value& value, const Position& position);

}  // namespace yamlx::yammm
