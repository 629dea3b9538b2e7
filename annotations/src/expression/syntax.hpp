#pragma once

// The compiled form of an expression: a tree in which literals are values, and filters are functions.

#include <deque>
#include <string>
#include <vector>

#include "expression/function.hpp"
#include "expression/operators.hpp"

namespace yamlx::annotations::expression {

struct Node {
  enum class Kind : std::uint8_t {
    Constant,
    Name,         ///< `value` is the name
    Child,        ///< owner, key
    Slice,        ///< owner, first, end, step
    List,         ///< items
    Dict,         ///< keys and values in turn
    Not,          ///< operand
    Sign,         ///< operand, with `Add` or `Subtract`
    Calculation,  ///< left, right
    Comparison,   ///< operands. Each after the first has the `relation` to the one before it
    And,
    Or,
    Choice,  ///< condition, then, and perhaps else
    Call,    ///< the input, and then the arguments, of which those with a `keyword` are last
  };

  Kind kind = Kind::Constant;
  std::size_t offset = 0;
  std::vector<Node> operands{};
  Datum value{};
  Operator operation{};
  const Function* function = nullptr;
  std::size_t depth = 1;
  /// Of a `Name`, with the constant keys that follow it: "a.b.0". Of such a `Child`, up to its own key.
  std::string path{};

  // What it is to its parent.
  Operator relation{};
  std::string_view keyword{};
};

class Expression : Pinned {
 public:
  /// In bytes. The tree is over a hundred times as large as its text, and lies outside the budget.
  static constexpr std::size_t longest = 16384;

  /// Throws `Mistake`, or `InputError` at `position` for what is over a limit.
  Expression(std::string_view text, const Functions& functions, const Limits& limits,
             const Position& position);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const Node& root() const { return root_; }

 private:
  std::string text_;
  std::deque<std::string> strings_;
  Node root_;
};

}  // namespace yamlx::annotations::expression
