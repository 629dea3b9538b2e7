#include "validators/yammm/invariants/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "validators/core/codes.hpp"
#include "validators/yammm/invariants/evaluator.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

auto block_test(Evaluator& evaluator, const Expression& call) {
  return [&](const Value& item) { return Evaluator::truth_of(evaluator.evaluate_block(call, {item}), call); };
}

template <typename Test>
Value filtered(Evaluator& evaluator, std::span<const Value> items, Test test) {
  const std::span<Value> room = evaluator.make_array(items.size());
  return Array{room.data(), static_cast<std::size_t>(
                                std::copy_if(items.begin(), items.end(), room.begin(), test) - room.begin())};
}

Value abs(Evaluator& /*evaluator*/, const Expression& call, const Value& receiver) {
  if (!receiver.is_number()) Evaluator::refuse(call, "a number", receiver);
  if (receiver.is<double>()) return std::abs(receiver.as_double());
  if (*receiver.as<std::int64_t>() == std::numeric_limits<std::int64_t>::min())
    Evaluator::refuse_overflow(call);
  return std::abs(*receiver.as<std::int64_t>());
}

template <double (*Round)(double)>
Value rounded(Evaluator& /*evaluator*/, const Expression& call, const Value& receiver) {
  if (!receiver.is_number()) Evaluator::refuse(call, "a number", receiver);
  return receiver.is<double>() ? Value(Round(receiver.as_double())) : receiver;
}

Value all(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return std::ranges::all_of(Evaluator::items_of(receiver, call), block_test(evaluator, call));
}

Value any(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return std::ranges::any_of(Evaluator::items_of(receiver, call), block_test(evaluator, call));
}

Value count(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return std::int64_t{
      std::ranges::count_if(Evaluator::items_of(receiver, call), block_test(evaluator, call))};
}

Value all_or_none(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const std::int64_t passed = *count(evaluator, call, receiver).as<std::int64_t>();
  return passed == 0 || passed == std::ssize(Evaluator::items_of(receiver, call));
}

Value filter(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return filtered(evaluator, Evaluator::items_of(receiver, call), block_test(evaluator, call));
}

Value compact(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return filtered(evaluator, Evaluator::items_of(receiver, call),
                  [](const Value& item) { return !item.is<Nil>(); });
}

Value unique(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const auto is_less = [&evaluator](const Value* left, const Value* right) {
    return std::is_lt(evaluator.compare(*left, *right));
  };
  std::set<const Value*, decltype(is_less)> seen(is_less);
  return filtered(evaluator, Evaluator::items_of(receiver, call),
                  [&seen](const Value& item) { return seen.insert(&item).second; });
}

Value map(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const std::span<const Value> items = Evaluator::items_of(receiver, call);
  const std::span<Value> results = evaluator.make_array(items.size());
  std::ranges::transform(items, results.begin(),
                         [&](const Value& item) { return evaluator.evaluate_block(call, {item}); });
  return Array{results.data(), results.size()};
}

Value reduce(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const std::span<const Value> items = Evaluator::items_of(receiver, call);
  const bool has_start = call.operands.size() == 3;
  if (!has_start && items.empty()) return {};
  Value result = has_start ? evaluator.evaluate(call.operands[1]) : items.front();
  for (const Value& item : items.subspan(has_start ? 0 : 1))
    result = evaluator.evaluate_block(call, {result, item});
  return result;
}

Value compare(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const std::weak_ordering order = evaluator.compare(receiver, evaluator.evaluate(call.operands[1]));
  return std::int64_t{std::is_gt(order) ? 1 : 0} - (std::is_lt(order) ? 1 : 0);
}

template <bool WantsGreatest>
Value extreme(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const bool has_argument = call.operands.size() == 2;
  const std::array both{receiver, has_argument ? evaluator.evaluate(call.operands[1]) : Value()};
  const std::span<const Value> items = has_argument ? both : Evaluator::items_of(receiver, call);
  const auto is_better = [&](const Value& left, const Value& right) {
    return (WantsGreatest ? std::is_gt : std::is_lt)(evaluator.compare(left, right));
  };
  return items.empty() ? Value() : *std::ranges::min_element(items, is_better);
}

Value len(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  if (const auto* const text = receiver.as<std::string_view>()) {
    evaluator.spend(text->size());
    return static_cast<std::int64_t>(count_characters(*text));
  }
  if (!receiver.is<Array>() && !receiver.is<Nil>()) Evaluator::refuse(call, "an array or a string", receiver);
  return std::int64_t{std::ssize(Evaluator::items_of(receiver, call))};
}

Value match(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  const Value pattern = evaluator.evaluate(call.operands[1]);
  if (!pattern.is<const Pattern*>()) Evaluator::refuse(call, "a regular expression", pattern);
  if (receiver.is<Nil>()) return {};
  if (!receiver.is<std::string_view>()) Evaluator::refuse(call, "a string", receiver);
  evaluator.spend(receiver.as<std::string_view>()->size());
  const std::vector<std::string_view> groups = evaluator.matcher().groups_of(
      **pattern.as<const Pattern*>(), *receiver.as<std::string_view>(), evaluator.position());
  const std::span<Value> items = evaluator.make_array(groups.size());
  std::ranges::copy(groups, items.begin());
  return groups.empty() ? Value() : Array{items.data(), items.size()};
}

Value with(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return evaluator.evaluate_block(call, {receiver});
}

Value then(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return receiver.is<Nil>() ? receiver : with(evaluator, call, receiver);
}

Value lest(Evaluator& evaluator, const Expression& call, const Value& receiver) {
  return receiver.is<Nil>() ? evaluator.evaluate_block(call, {}) : receiver;
}

constexpr std::array<Function, 21> functions{{
    {"abs", abs},
    {"all", all, 1},
    {"all_or_none", all_or_none, 1},
    {"any", any, 1},
    {"ceil", rounded<::ceil>},
    {"compact", compact},
    {"compare", compare, {}, 1, 1},
    {"count", count, 1},
    {"filter", filter, 1},
    {"floor", rounded<::floor>},
    {"len", len},
    {"lest", lest, 0},
    {"map", map, 1},
    {"match", match, {}, 1, 1},
    {"max", extreme<true>, {}, 0, 1},
    {"min", extreme<false>, {}, 0, 1},
    {"reduce", reduce, 2, 0, 1},
    {"round", rounded<::nearbyint>},
    {"then", then, 1},
    {"unique", unique},
    {"with", with, 1},
}};

std::string plain(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase(letters, '_');
  return letters;
}

}  // namespace

const Function& function_named(const Name& name) {
  SpellingGuess guess(name.text);
  for (const Function& function : functions) {
    if (plain(function.name) == plain(name.text)) return function;
    guess.consider(function.name);
  }
  throw InputError(codes::unknown_name, name.position,
                   "there is no function " + in_quotes(name.text) + guess.hint());
}

}  // namespace yamlx::yammm
