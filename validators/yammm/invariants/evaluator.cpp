// Evaluates an invariant by walking its expression. Work is counted in steps against --max-expansion. Reading
// a value that has been reported as wrong ends the evaluation without a verdict, so that one mistake is one
// finding.

#include "validators/yammm/invariants/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "validators/yammm/invariants/functions.hpp"
#include "validators/yammm/model/compiled.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

using Kind = Expression::Kind;

constexpr std::size_t text_per_step = 16;

/// Nothing if it overflows. The divisor is not 0.
std::optional<std::int64_t> integer_result(Kind kind, std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  switch (kind) {
    case Kind::Add:
      return __builtin_add_overflow(left, right, &result) ? std::nullopt : std::optional(result);
    case Kind::Subtract:
      return __builtin_sub_overflow(left, right, &result) ? std::nullopt : std::optional(result);
    case Kind::Multiply:
      return __builtin_mul_overflow(left, right, &result) ? std::nullopt : std::optional(result);
    case Kind::Divide: return right == -1 ? integer_result(Kind::Subtract, 0, left) : left / right;
    default: return right == -1 ? 0 : left % right;
  }
}

double float_result(Kind kind, double left, double right) {
  switch (kind) {
    case Kind::Add: return left + right;
    case Kind::Subtract: return left - right;
    case Kind::Multiply: return left * right;
    case Kind::Divide: return left / right;
    default: return std::fmod(left, right);
  }
}

Value arithmetic(const Expression& operation, Kind kind, const Value& left, const Value& right) {
  if (!left.is_number() || !right.is_number())
    Evaluator::refuse(operation, "a number", left.is_number() ? right : left);
  if ((kind == Kind::Divide || kind == Kind::Remainder) && right.as_double() == 0)
    throw EvaluationError(operation, "division by zero");
  if (left.is<std::int64_t>() && right.is<std::int64_t>()) {
    if (const std::optional<std::int64_t> result =
            integer_result(kind, *left.as<std::int64_t>(), *right.as<std::int64_t>()))
      return *result;
  } else if (const double result = float_result(kind, left.as_double(), right.as_double());
             std::isfinite(result)) {
    return result;
  }
  Evaluator::refuse_overflow(operation);
}

const Value& valid(const Value& value) {
  if (value.is<Invalid>()) throw InvalidRead();
  return value;
}

}  // namespace

EvaluationError::EvaluationError(const Expression& expression, std::string message)
    : Error(codes::evaluation, expression.position, std::move(message)) {}

DatatypeName::Argument argument_of(const Value& value, const Position& position) {
  using ArgumentKind = DatatypeName::Argument::Kind;
  if (value.is<std::string_view>())
    return {ArgumentKind::String, std::string(*value.as<std::string_view>()), position};
  return value.is<Nil>() ? DatatypeName::Argument{ArgumentKind::Open, "", position}
                         : DatatypeName::Argument{ArgumentKind::Number, describe(value), position};
}

bool Evaluator::holds(const Expression& invariant, Object self, const Position& position) {
  self_ = self;
  position_ = position;
  variables_.clear();
  fields_read_.clear();
  last_target_read_.reset();
  datatypes_.clear();
  steps_ = 0;
  return truth_of(evaluate(invariant), invariant);
}

Value Evaluator::evaluate(const Expression& expression) {
  const auto operand = [&](std::size_t index) { return evaluate(expression.operands[index]); };
  const auto truth = [&](std::size_t index) { return truth_of(operand(index), expression); };
  spend(1);
  switch (expression.kind) {
    case Kind::Constant: return expression.constant;
    case Kind::String: return std::string_view(expression.text);
    case Kind::Name: return field(self_, self_.record->slot_of(expression.symbol));
    case Kind::Self: return self_;
    case Kind::Variable: return expression.variable ? variables_[*expression.variable] : Value();
    case Kind::Member: return member(expression, operand(0));
    case Kind::Slice: return slice(expression);
    case Kind::Call: return expression.function->call(*this, expression, operand(0));
    case Kind::Conditional: return operand(truth(0) ? 1 : 2);
    case Kind::Not: return !truth(0);
    case Kind::Negate: return arithmetic(expression, Kind::Subtract, std::int64_t{0}, operand(0));
    case Kind::And: return truth(0) && truth(1);
    case Kind::Or: return truth(0) || truth(1);
    case Kind::Array: {
      const std::span<Value> items = make_array(expression.operands.size());
      for (std::size_t index = 0; index < items.size(); ++index) items[index] = operand(index);
      return Array{items.data(), items.size()};
    }
    default: break;
  }
  const Value left = operand(0);
  return binary(expression, left, operand(1));
}

Value Evaluator::evaluate_block(const Expression& call, std::initializer_list<Value> parameters) {
  for (const Value& parameter : parameters) variables_.push_back(valid(parameter));
  const Arena::Mark mark = arena_.mark();
  const std::size_t datatypes = datatypes_.size();
  const Value result = evaluate(call.operands.back());
  variables_.resize(variables_.size() - parameters.size());
  if (result.is<bool>() || result.is_number()) {  // nothing that the block has made is in use
    arena_.rewind(mark);
    while (datatypes_.size() > datatypes) datatypes_.pop_back();
  }
  return result;
}

Value Evaluator::binary(const Expression& operation, const Value& left, const Value& right) {
  switch (operation.kind) {
    case Kind::Xor: return truth_of(left, operation) != truth_of(right, operation);
    case Kind::Equal: return std::is_eq(compare(left, right));
    case Kind::NotEqual: return std::is_neq(compare(left, right));
    case Kind::Less: return std::is_lt(compare(left, right));
    case Kind::LessOrEqual: return std::is_lteq(compare(left, right));
    case Kind::Greater: return std::is_gt(compare(left, right));
    case Kind::GreaterOrEqual: return std::is_gteq(compare(left, right));
    case Kind::Match: return matches(operation, left, right);
    case Kind::NotMatch: return !matches(operation, left, right);
    case Kind::In:
      return std::ranges::any_of(items_of(right, operation),
                                 [&](const Value& item) { return std::is_eq(compare(left, item)); });
    default: return arithmetic(operation, operation.kind, left, right);
  }
}

std::weak_ordering Evaluator::compare(const Value& left, const Value& right, std::size_t depth) {
  spend(1);
  if (valid(left).index() != valid(right).index() && (!left.is_number() || !right.is_number()))
    return left.index() <=> right.index();
  if (left.is<std::int64_t>() && right.is<std::int64_t>())
    return *left.as<std::int64_t>() <=> *right.as<std::int64_t>();
  if (left.is_number())
    return left.as_double() == right.as_double() ? std::weak_ordering::equivalent
                                                 : (left.as_double() < right.as_double() ? 0 : 2) <=> 1;
  if (left.is<bool>()) return static_cast<int>(*left.as<bool>()) <=> static_cast<int>(*right.as<bool>());
  if (left.is<Array>()) return compare_items(left.as<Array>()->items(), right.as<Array>()->items(), depth);
  if (const auto* const text = left.as<std::string_view>()) {
    spend(text->size() / text_per_step);
    return *text <=> *right.as<std::string_view>();
  }
  if (const auto* const object = left.as<Object>()) {
    const Object& other = *right.as<Object>();
    if (object->record != other.record) return object->record->number <=> other.record->number;
    return compare_items({object->fields, other.record->fields.size()},
                         {other.fields, other.record->fields.size()}, depth);
  }
  if (left.is<const Pattern*>())
    return std::compare_three_way()(*left.as<const Pattern*>(), *right.as<const Pattern*>());
  return describe(left) <=> describe(right);
}

std::weak_ordering Evaluator::compare_items(std::span<const Value> left, std::span<const Value> right,
                                            std::size_t depth) {
  limits_.check_recursion(depth, position_, "the values that an invariant compares");
  for (std::size_t index = 0; index < std::min(left.size(), right.size()); ++index) {
    if (const std::weak_ordering order = compare(left[index], right[index], depth + 1); std::is_neq(order))
      return order;
  }
  return left.size() <=> right.size();
}

bool Evaluator::matches(const Expression& operation, const Value& left, const Value& right) {
  if (left.is<std::string_view>()) spend(left.as<std::string_view>()->size());
  if (right.is<const Datatype*>())
    return !(*right.as<const Datatype*>())->violation_by(left, position_, matcher_);
  if (!right.is<const Pattern*>()) refuse(operation, "a regular expression or a datatype", right);
  return left.is<std::string_view>() &&
         matcher_.finds(**right.as<const Pattern*>(), *left.as<std::string_view>(), position_);
}

// What an association does not have itself is its target's. The same holds for its "Where".
template <typename Key>
Value Evaluator::field_or_targets(const Object& object, Key key) {
  const Record& record = *object.record;
  const std::optional<std::size_t> own = record.slot_of(key);
  if (record.target == nullptr || own) return field(object, own);
  const Value where =
      record.kind == Record::Kind::Where ? object : valid(object.fields[record.fields.size() - 1]);
  const std::optional<Target> target = find_target_(*where.as<Object>());
  if (!target) throw MissingTarget();
  return field(*target, target->type->slot_of(key));
}

Value Evaluator::member(const Expression& access, const Value& owner) {
  if (owner.is<Nil>()) return owner;
  const auto* const object = owner.as<Object>();
  if (object == nullptr) refuse(access, "an instance", owner);
  if (access.operands.size() == 1) return field_or_targets(*object, access.symbol);
  const Value name = evaluate(access.operands[1]);
  if (!name.is<std::string_view>()) refuse(access, "a property's name", name);
  return field_or_targets(*object, *name.as<std::string_view>());
}

Value Evaluator::field(const Object& object, std::optional<std::size_t> slot) {
  if (!slot) return {};
  if (object.fields == self_.fields && std::ranges::count(fields_read_, *slot) == 0)
    fields_read_.push_back(*slot);
  return valid(object.fields[*slot]);
}

Value Evaluator::field(const Target& target, std::optional<std::size_t> slot) {
  if (!slot) return {};
  const std::vector<std::size_t>& shared = target.type->shared_slots;
  const auto place = std::ranges::lower_bound(shared, *slot);
  assert(place != shared.end() && *place == *slot);  // compiling has noted all that may be asked of a target
  last_target_read_ = {target, *slot};
  const std::uint64_t loaded = store_.loaded();
  const Value value = store_.load(target.row, static_cast<std::size_t>(place - shared.begin()), position_);
  spend((store_.loaded() - loaded) / text_per_step);
  return valid(value);
}

std::string Evaluator::describe_last_target_read() {
  if (!last_target_read_) return "";
  const auto [target, slot] = *last_target_read_;
  steps_ = 0;
  return target.type->name + "." + target.type->fields[slot].name + " = " + describe(field(target, slot));
}

// A range includes its end. What lies outside the array or string is nil, or is left out of the range.
Value Evaluator::slice(const Expression& slice) {
  const Value whole = evaluate(slice.operands.front());
  if (whole.is<const Datatype*>()) return narrowed(slice, **whole.as<const Datatype*>());
  const bool is_range = slice.operands.size() == 3;
  if (!is_range && slice.operands.size() != 2) throw EvaluationError(slice, "expected one index or two");
  const auto* const text = whole.as<std::string_view>();
  if (text != nullptr) spend(text->size() / text_per_step);
  const auto size =
      static_cast<std::int64_t>(text != nullptr ? count_characters(*text) : items_of(whole, slice).size());
  const auto index = [&](std::size_t operand) {
    const Value value = evaluate(slice.operands[operand]);
    if (!value.is_number() || value.as_double() != std::floor(value.as_double()))
      refuse(slice, "a whole number as an index", value);
    return static_cast<std::int64_t>(std::clamp(value.as_double(), -1.0, static_cast<double>(size)));
  };
  const std::int64_t first = index(1);
  const auto begin = static_cast<std::size_t>(std::max<std::int64_t>(first, 0));
  const std::size_t end =
      std::max(begin, static_cast<std::size_t>(std::min((is_range ? index(2) : first) + 1, size)));
  if (whole.is<Nil>() || (!is_range && begin == end)) return {};
  if (text != nullptr)
    return text->substr(0, size_of_characters(*text, end)).substr(size_of_characters(*text, begin));
  const Value* const items = whole.as<Array>()->first + begin;
  return is_range ? Value(Array{items, end - begin}) : valid(*items);
}

Value Evaluator::narrowed(const Expression& slice, const Datatype& datatype) {
  constexpr std::size_t steps_to_make = 1000;
  spend(steps_to_make);
  arena_.check_room(datatypes_.size() * steps_to_make, position_);
  DatatypeName name{{datatype.text(), slice.position}};
  for (const Expression& operand : std::span(slice.operands).subspan(1))
    name.arguments.push_back(argument_of(evaluate(operand), operand.position));
  try {
    return &datatypes_.emplace_back(name);
  } catch (const InputError& error) {
    throw EvaluationError(slice, error.what());
  }
}

std::span<Value> Evaluator::make_array(std::size_t size) {
  spend(size);
  return arena_.make(size, position_);
}

void Evaluator::spend(std::size_t steps) {
  steps_ += steps;
  if (steps_ <= limits_.max_expansion) return;
  throw InputError(
      codes::limit, position_,
      fmt::format(
          "an invariant takes more than {} steps for this instance; --max-expansion raises this limit",
          limits_.max_expansion));
}

bool Evaluator::truth_of(const Value& value, const Expression& user) {
  if (!value.is<bool>() && !value.is<Nil>()) refuse(user, "a boolean", value);
  return value.is<bool>() && *value.as<bool>();
}

std::span<const Value> Evaluator::items_of(const Value& value, const Expression& user) {
  if (!value.is<Array>() && !value.is<Nil>()) refuse(user, "an array", value);
  return value.is<Array>() ? value.as<Array>()->items() : std::span<const Value>();
}

void Evaluator::refuse(const Expression& user, std::string_view expected, const Value& found) {
  throw EvaluationError(
      user, fmt::format("expected {}, found {}", expected, found.is<Nil>() ? "nil" : describe(found)));
}

void Evaluator::refuse_overflow(const Expression& user) {
  throw EvaluationError(user, "the result does not fit in 64 bits");
}

}  // namespace yamlx::yammm
