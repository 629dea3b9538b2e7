#include "expression/operators.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "expression/comparison.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations::expression {
namespace {

[[noreturn]] void refuse_zero(const Workspace& work) {
  work.refuse("this divides by zero");
}

std::int64_t whole_power(const Workspace& work, std::int64_t base, std::int64_t exponent) {
  std::int64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1 && __builtin_mul_overflow(result, base, &result)) refuse_overflow(work);
    if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) refuse_overflow(work);
  }
  return result;
}

// A quotient is rounded down, and a remainder has the sign of the divisor.
std::int64_t calculate_whole(const Workspace& work, Operator operation, std::int64_t left,
                             std::int64_t right) {
  std::int64_t result = 0;
  bool overflows = false;
  switch (operation) {
    case Operator::Add: overflows = __builtin_add_overflow(left, right, &result); break;
    case Operator::Subtract: overflows = __builtin_sub_overflow(left, right, &result); break;
    case Operator::Multiply: overflows = __builtin_mul_overflow(left, right, &result); break;
    case Operator::Power: return whole_power(work, left, right);
    default: {
      if (right == 0) refuse_zero(work);
      if (right == -1)
        return operation == Operator::Modulo ? 0 : calculate_whole(work, Operator::Subtract, 0, left);
      const bool rounds_down = left % right != 0 && (left < 0) != (right < 0);
      return operation == Operator::Modulo ? left % right + (rounds_down ? right : 0)
                                           : left / right - (rounds_down ? 1 : 0);
    }
  }
  if (overflows) refuse_overflow(work);
  return result;
}

double real_power(const Workspace& work, double base, double exponent) {
  if (base == 0 && exponent < 0) refuse_zero(work);
  const double power = std::pow(base, exponent);
  if (!std::isfinite(power) && std::isfinite(base) && std::isfinite(exponent))
    work.refuse("this power is no finite number");
  return power;
}

double calculate_real(const Workspace& work, Operator operation, double left, double right) {
  if (operation == Operator::Add) return left + right;
  if (operation == Operator::Subtract) return left - right;
  if (operation == Operator::Multiply) return left * right;
  if (operation == Operator::Power) return real_power(work, left, right);
  if (right == 0) refuse_zero(work);
  if (operation == Operator::Divide) return left / right;
  double remainder = std::fmod(left, right);
  if (remainder != 0 && (remainder < 0) != (right < 0)) remainder += right;
  if (operation == Operator::Modulo) return std::copysign(remainder, right);
  const double quotient = std::round((left - remainder) / right);
  return quotient == 0 ? std::copysign(0.0, left / right) : quotient;
}

Datum repeated(Workspace& work, const Datum& list_or_text, std::int64_t count) {
  const auto times = static_cast<std::uint64_t>(std::max<std::int64_t>(count, 0));
  if (list_or_text.is<Text>()) {
    TextDraft text(work);
    text.repeat(text_of(work, list_or_text), times);
    return text.finish();
  }
  const std::span<const Datum> items = work.items_of(list_or_text);
  work.require_room(std::min<std::uint64_t>(times, UINT32_MAX) * items.size_bytes());
  ListDraft list(work);
  for (std::uint64_t turn = 0; turn < times && !items.empty(); ++turn)
    list.add_all(List{items.data(), items.size()});
  return list.finish();
}

[[noreturn]] void refuse_operands(Workspace& work, Operator operation, const Datum& left,
                                  const Datum& right) {
  static constexpr std::array<std::string_view, 7> signs{"+", "-", "*", "/", "//", "%", "**"};
  work.require_defined(left);
  work.require_defined(right);
  const bool mixes_text = (left.is<Text>() && right.is_number()) || (left.is_number() && right.is<Text>());
  work.refuse(fmt::format(
      "{} cannot take {} and {}{}", signs[static_cast<std::size_t>(operation)], describe(left),
      describe(right), mixes_text ? "; ~ joins texts, and the filter int makes a number of a string" : ""));
}

Range indexes_of_slice(Workspace& work, const Datum& owner, const Datum& first, const Datum& end,
                       const Datum& step) {
  for (const Datum* const bound : {&first, &end, &step}) {
    if (!bound->is<Null>() && !bound->is_whole()) work.refuse_type("an integer in a slice", *bound);
  }
  const std::int64_t stride = step.is<Null>() ? 1 : step.whole();
  if (stride == 0) work.refuse("a slice cannot have the step 0");
  const auto size = static_cast<std::int64_t>(std::min<std::uint64_t>(work.size_of(owner), INT64_MAX));
  const std::int64_t lowest = stride > 0 ? 0 : -1;
  const auto clamped = [&](const Datum& bound, bool is_highest) {
    if (bound.is<Null>()) return is_highest ? lowest + size : lowest;
    return std::clamp(bound.whole() + (bound.whole() < 0 ? size : 0), lowest, lowest + size);
  };
  return range_of(clamped(first, stride < 0), clamped(end, stride > 0), stride);
}

}  // namespace

void refuse_overflow(const Workspace& work) {
  work.refuse("the result does not fit in an integer of 64 bits");
}

Datum calculate(Workspace& work, Operator operation, const Datum& left, const Datum& right) {
  if (operation == Operator::Concatenate ||
      (operation == Operator::Add && left.is<Text>() && right.is<Text>())) {
    const std::string_view first = text_of(work, left);
    return work.text(first, text_of(work, right));
  }
  if (left.is_number() && right.is_number()) {
    const bool is_whole = left.is_whole() && right.is_whole() && operation != Operator::Divide &&
                          (operation != Operator::Power || right.whole() >= 0);
    if (is_whole) return calculate_whole(work, operation, left.whole(), right.whole());
    return calculate_real(work, operation, left.real(), right.real());
  }
  if (operation == Operator::Modulo && left.is<Text>()) return formatted(work, text_of(work, left), right);
  if (operation == Operator::Add && left.is_list() && right.is_list()) {
    ListDraft list(work);
    list.add_all(left);
    list.add_all(right);
    return list.finish();
  }
  for (const auto& [many, count] : {std::pair(&left, &right), {&right, &left}}) {
    if (operation == Operator::Multiply && (many->is<Text>() || many->is_list()) && count->is_whole())
      return repeated(work, *many, count->whole());
  }
  refuse_operands(work, operation, left, right);
}

bool compare(Workspace& work, Operator relation, const Datum& left, const Datum& right) {
  switch (relation) {
    case Operator::Equal: return are_equal(work, left, right);
    case Operator::NotEqual: return !are_equal(work, left, right);
    case Operator::Less: return std::is_lt(order_of(work, left, right));
    case Operator::LessOrEqual: return std::is_lteq(order_of(work, left, right));
    case Operator::Greater: return std::is_gt(order_of(work, left, right));
    case Operator::GreaterOrEqual: return std::is_gteq(order_of(work, left, right));
    default: return contains(work, right, left) == (relation == Operator::In);
  }
}

Range range_of(std::int64_t first, std::int64_t end, std::int64_t step) {
  const auto raw = [](std::int64_t number) { return static_cast<std::uint64_t>(number); };
  if (step > 0) return {first, step, end > first ? (raw(end) - raw(first) - 1) / raw(step) + 1 : 0};
  return {first, step, end < first ? (raw(first) - raw(end) - 1) / (0 - raw(step)) + 1 : 0};
}

Datum slice_of(Workspace& work, const Datum& owner, const Datum& first, const Datum& end, const Datum& step) {
  if (!owner.is<Text>() && !owner.is_list())
    work.refuse_type("a sequence or a string to take a slice of", owner);
  Range wanted = indexes_of_slice(work, owner, first, end, step);
  const std::int64_t stride = wanted.step;

  if (owner.is<Text>() && stride == 1) {
    std::string_view text = text_of(work, owner);
    text.remove_prefix(size_of_characters(text, static_cast<std::size_t>(wanted.first)));
    return Text{text.substr(0, size_of_characters(text, wanted.size))};
  }
  // The items are taken from the front, so that a slice of a large collection needs room only for itself.
  if (stride < 0 && wanted.size > 0) wanted.first += static_cast<std::int64_t>(wanted.size - 1) * stride;
  ListDraft parts(work);
  std::int64_t index = -1;
  work.for_each(owner, [&](const Datum& item) {
    if (parts.items().size() == wanted.size) return false;
    return ++index < wanted.first || (index - wanted.first) % stride != 0 || parts.add(item);
  });
  if (stride < 0) std::ranges::reverse(parts.items());
  if (!owner.is<Text>()) return parts.finish();
  TextDraft text(work);
  for (const Datum& character : parts.items()) text += character.get<Text>().view;
  return text.finish();
}

}  // namespace yamlx::annotations::expression
