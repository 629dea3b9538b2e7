#pragma once

#include <cstdint>

#include "expression/workspace.hpp"

namespace yamlx::annotations::expression {

enum class Operator : std::uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  FloorDivide,
  Modulo,
  Power,
  Concatenate,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  In,
  NotIn,
};

/// With Python's meaning, except that an integer has 64 bits.
Datum calculate(Workspace& work, Operator operation, const Datum& left, const Datum& right);

/// For `Equal` and those after it.
bool compare(Workspace& work, Operator relation, const Datum& left, const Datum& right);

/// `owner[first:end:step]`, in which null stands for a bound that is left out.
Datum slice_of(Workspace& work, const Datum& owner, const Datum& first, const Datum& end, const Datum& step);

/// The integers from `first` up to or down to `end`, which is not among them.
Range range_of(std::int64_t first, std::int64_t end, std::int64_t step);

[[noreturn]] void refuse_overflow(const Workspace& work);

}  // namespace yamlx::annotations::expression
