// @@range [first, last, step]: the integers from first to last, both included.

#include <fmt/format.h>

#include <charconv>

#include "builtin/builtin.hpp"

namespace yamlx::annotations {
namespace {

std::int64_t integer_of(Call& call, const Value& value) {
  call.expect(value, EventKind::Scalar, "integers");
  const TypedScalar scalar = call.typed(value);
  if (scalar.type != ScalarType::Integer && scalar.type != ScalarType::OctalInteger) {
    call.refuse(value, "integers");
  }
  std::int64_t integer = 0;
  if (std::from_chars(scalar.value.data(), scalar.value.data() + scalar.value.size(), integer).ec !=
      std::errc()) {
    call.refuse(value, "integers of up to 64 bits");
  }
  return integer;
}

std::uint64_t count_steps(std::int64_t first, std::int64_t last, std::int64_t step) {
  const auto raw = [](std::int64_t number) { return static_cast<std::uint64_t>(number); };
  if (step > 0) return last > first ? (raw(last) - raw(first)) / raw(step) : 0;
  return last < first ? (raw(first) - raw(last)) / (0 - raw(step)) : 0;
}

}  // namespace

void apply_range(Call& call) {
  call.with_operand([&call](const Value& bounds) {
    constexpr std::string_view expected = "[first, last] or [first, last, step]";
    call.expect(bounds, EventKind::SequenceStart, expected);
    std::vector<std::int64_t> numbers;
    for (std::optional<Value> item = bounds.first_child(); item && numbers.size() < 4;
         item = item->next_sibling()) {
      numbers.push_back(integer_of(call, *item));
      if (numbers.size() == 3 && numbers.back() == 0) call.refuse(*item, "a step other than 0");
    }
    if (numbers.size() < 2 || numbers.size() > 3) {
      call.fail(bounds.position(),
                fmt::format("expects {}, found too {} items", expected, numbers.size() < 2 ? "few" : "many"));
    }
    const std::int64_t last = numbers[1];
    const std::int64_t step = numbers.size() == 3 ? numbers[2] : 1;
    call.expect_events(count_steps(numbers[0], last, step));
    call.emit(EventKind::SequenceStart, bounds.style());
    for (std::int64_t number = numbers[0]; step > 0 ? number <= last : number >= last;) {
      const fmt::format_int digits(number);
      call.emit(EventKind::Scalar, Style::Plain, {digits.data(), digits.size()});
      if (__builtin_add_overflow(number, step, &number)) break;
    }
    call.emit(EventKind::SequenceEnd, bounds.style());
  });
}

}  // namespace yamlx::annotations
