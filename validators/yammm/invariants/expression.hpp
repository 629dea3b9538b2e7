#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "validators/yammm/invariants/value.hpp"
#include "validators/yammm/syntax/scanner.hpp"

namespace yamlx::yammm {

/// A name that an expression may ask an instance for, as a number.
enum class Symbol : std::uint32_t {};

struct Function;

struct Expression {
  enum class Kind : std::uint8_t {
    Constant,
    String,  ///< `text`
    Regexp,  ///< `text`, until it is compiled to a constant
    Array,
    Name,  ///< `text`: a field of $self, or a datatype
    Self,
    Variable,  ///< `text`, and `variable` unless it is unset
    Member,    ///< of the first operand: `text`, or else the value of the second
    Slice,
    Call,  ///< the receiver, the arguments, and the block if there is one
    Conditional,
    Not,
    Negate,
    // The binary operators.
    Or,
    Xor,
    And,
    Equal,
    NotEqual,
    Match,
    NotMatch,
    In,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
  };

  Kind kind = Kind::Constant;
  Position position{};
  std::string text{};
  std::vector<Expression> operands{};
  Value constant{};
  const Function* function = nullptr;
  std::optional<std::size_t> variable{};  ///< its place among the parameters of the blocks around it
  Symbol symbol{};
  std::size_t height = 1;
};

/// Takes as much as can be an expression. Throws `InputError`.
Expression parse_expression(Scanner& in, const Limits& limits);

}  // namespace yamlx::yammm
