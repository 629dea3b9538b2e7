// @@if and @@unless: the node, or nothing. The test is one boolean, or the equality of two nodes.

#include <charconv>
#include <limits>

#include "builtin/builtin.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx::annotations {
namespace {

/// Not a number, and so equal to none, if it is out of range.
double to_double(const std::string& text) {
  double number = std::numeric_limits<double>::quiet_NaN();
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

bool are_equal_scalars(TypedScalar left, TypedScalar right) {
  for (TypedScalar* const scalar : {&left, &right}) {
    if (scalar->type == ScalarType::OctalInteger) scalar->type = ScalarType::Integer;
    if (scalar->type == ScalarType::Integer && scalar->value == "-0") scalar->value = "0";
  }
  if (left.type != right.type) return false;
  return left.value == right.value ||
         (left.type == ScalarType::Float && to_double(left.value) == to_double(right.value));
}

bool are_equal(Call& call, const Value& left, const Value& right, std::size_t depth);

bool are_equal_sequences(Call& call, const Value& left, const Value& right, std::size_t depth) {
  std::optional<Value> one = left.first_child();
  std::optional<Value> other = right.first_child();
  for (; one && other; one = one->next_sibling(), other = other->next_sibling()) {
    if (!are_equal(call, *one, *other, depth)) return false;
  }
  return !one && !other;
}

bool are_equal_mappings(Call& call, const Value& left, const Value& right, std::size_t depth) {
  KeyStore<Value::Handle> values(call.context().budget());
  std::int64_t unmatched = 0;
  call.for_each_entry(left, [&](const Value& key, const Value& value) {
    unmatched += values.insert(call.typed(key).value, value.handle()) ? 0 : 1;
  });
  bool has_difference = false;
  call.for_each_entry(right, [&](const Value& key, const Value& value) {
    const std::optional<Value::Handle> twin = values.find(call.typed(key).value);
    has_difference = has_difference || !twin || !are_equal(call, call.value_at(*twin), value, depth);
    --unmatched;
  });
  return !has_difference && unmatched == 0;
}

bool are_equal(Call& call, const Value& left, const Value& right, std::size_t depth) {
  call.context().limits().check_recursion(depth, call.position(), "the collections that are compared");
  call.count_step();
  if (left.kind() != right.kind()) return false;
  if (left.kind() == EventKind::Scalar) return are_equal_scalars(call.typed(left), call.typed(right));
  const auto compare = left.kind() == EventKind::SequenceStart ? are_equal_sequences : are_equal_mappings;
  return compare(call, left, right, depth + 1);
}

bool is_true(Call& call, const Value& condition) {
  constexpr std::string_view expected =
      "true or false (@@when tests any value, or an expression), or two parameters to compare";
  call.expect(condition, EventKind::Scalar, expected);
  const TypedScalar scalar = call.typed(condition);
  if (scalar.type == ScalarType::Boolean) return scalar.value == "true";
  if (condition.style() == Style::Plain &&
      plain_type(scalar.value, YamlVersion::V1_1) == ScalarType::Boolean) {
    call.refuse(condition, "true or false (yes, no, on and off need --yaml-version 1.1)");
  }
  call.refuse(condition, expected);
}

}  // namespace

bool keeps_if(Call& call) {
  bool result = false;
  call.with_parameter(0, [&](const Value& first) {
    if (call.parameter_count() == 1) {
      result = is_true(call, first);
    } else {
      call.with_parameter(1, [&](const Value& second) { result = are_equal(call, first, second, 0); });
    }
  });
  return result;
}

bool keeps_unless(Call& call) {
  return !keeps_if(call);
}

}  // namespace yamlx::annotations
