// The tests of types, numbers and relations.

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/functions/unicode.hpp"
#include "expression/operators.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations::expression {
namespace {

template <typename Kind, bool is_wanted = true>
Datum is_of_kind(Invocation& call) {
  return call.input.is<Kind>() == is_wanted;
}

template <bool (Datum::*has)() const>
Datum has_quality(Invocation& call) {
  return (call.input.*has)();
}

template <bool value>
Datum is_the_boolean(Invocation& call) {
  return call.input.is<bool>() && call.input.get<bool>() == value;
}

template <bool is_wanted>
Datum has_truth(Invocation& call) {
  if (call.flag(0) && call.input.is<Text>()) {
    const std::string word = lower_case(stripped(call.input_text()));
    if (std::ranges::count(std::array{"n", "no", "off", "0", "false", "f"}, word) > 0) return !is_wanted;
  }
  return call.work.is_truthy(call.input) == is_wanted;
}

Datum has_remainder(Invocation& call, const Datum& divisor, std::int64_t remainder) {
  if (!call.input.is_number()) call.refuse("a number", call.input);
  return are_equal(call.work, calculate(call.work, Operator::Modulo, call.input, divisor), remainder);
}

// Values have no identity here, so this is for true, false and none, as in Jinja.
Datum sameas_test(Invocation& call) {
  return call.input.variant.index() == call.get(0).variant.index() &&
         are_equal(call.work, call.input, call.get(0));
}

template <Operator relation>
Datum has_relation(Invocation& call) {
  return compare(call.work, relation, call.input, call.get(0));
}

Datum is_subset(Workspace& work, const Datum& part, const Datum& whole) {
  DatumSet members(work);
  for (const Datum& member : work.items_of(whole)) members.add(member);
  return work.scan(part, [&members](const Datum& member) { return members.has(member); });
}

}  // namespace

std::span<const Function> test_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Test, "defined", is_of_kind<Undefined, false>, {}, 0, false, true},
      {Test, "undefined", is_of_kind<Undefined>, {}, 0, false, true},
      {Test, "truthy", has_truth<true>, {"convert_bool"}, 0, false, true},
      {Test, "falsy", has_truth<false>, {"convert_bool"}, 0, false, true},
      {Test, "none", is_of_kind<Null>},
      {Test, "string", is_of_kind<Text>},
      {Test, "integer", is_of_kind<std::int64_t>},
      {Test, "float", is_of_kind<double>},
      {Test, "boolean", is_of_kind<bool>},
      {Test, "number", has_quality<&Datum::is_number>},
      {Test, "mapping", has_quality<&Datum::is_dict>},
      {Test, "sequence iterable", has_quality<&Datum::is_iterable>},
      {Test, "true", is_the_boolean<true>},
      {Test, "false", is_the_boolean<false>},
      {Test, "odd", [](Invocation& call) { return has_remainder(call, std::int64_t{2}, 1); }},
      {Test, "even", [](Invocation& call) { return has_remainder(call, std::int64_t{2}, 0); }},
      {Test, "divisibleby", [](Invocation& call) { return has_remainder(call, call.get(0), 0); }, {"num"}, 1},
      {Test, "sameas", sameas_test, {"other"}, 1},
      {Test, "in", has_relation<Operator::In>, {"seq"}, 1},
      {Test, "eq == equalto", has_relation<Operator::Equal>, {"other"}, 1},
      {Test, "ne !=", has_relation<Operator::NotEqual>, {"other"}, 1},
      {Test, "lt < lessthan", has_relation<Operator::Less>, {"other"}, 1},
      {Test, "le <=", has_relation<Operator::LessOrEqual>, {"other"}, 1},
      {Test, "gt > greaterthan", has_relation<Operator::Greater>, {"other"}, 1},
      {Test, "ge >=", has_relation<Operator::GreaterOrEqual>, {"other"}, 1},
      {Test,
       "contains",
       [](Invocation& call) -> Datum { return contains(call.work, call.input, call.get(0)); },
       {"value"},
       1},
      {Test,
       "subset issubset",
       [](Invocation& call) { return is_subset(call.work, call.input, call.get(0)); },
       {"other"},
       1},
      {Test,
       "superset issuperset",
       [](Invocation& call) { return is_subset(call.work, call.get(0), call.input); },
       {"other"},
       1},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
