// Parses invariants by precedence climbing. A chain such as 1+1+1 nests to the left without any recursion
// here, but is evaluated recursively. So the height of each expression is bounded too, and not only the depth
// of its brackets.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "validators/yammm/invariants/functions.hpp"
#include "validators/yammm/model/datatype.hpp"

namespace yamlx::yammm {
namespace {

using Kind = Expression::Kind;

struct Operator {
  std::string_view token;
  Kind kind;
  int precedence;
};

constexpr std::array<Operator, 17> operators{{{"||", Kind::Or, 0},
                                              {"^", Kind::Xor, 0},
                                              {"&&", Kind::And, 1},
                                              {"==", Kind::Equal, 2},
                                              {"!=", Kind::NotEqual, 2},
                                              {"=~", Kind::Match, 3},
                                              {"!~", Kind::NotMatch, 3},
                                              {"in", Kind::In, 4},
                                              {"<", Kind::Less, 5},
                                              {"<=", Kind::LessOrEqual, 5},
                                              {">", Kind::Greater, 5},
                                              {">=", Kind::GreaterOrEqual, 5},
                                              {"+", Kind::Add, 6},
                                              {"-", Kind::Subtract, 6},
                                              {"*", Kind::Multiply, 7},
                                              {"/", Kind::Divide, 7},
                                              {"%", Kind::Remainder, 7}}};

class ExpressionParser {
 public:
  ExpressionParser(Scanner& in, const Limits& limits) : in_(in), limits_(limits) {}

  Expression conditional() {
    Expression result = binary(0);
    while (in_.peek() == "?") {
      result = around(Kind::Conditional, std::move(result));
      in_.expect("{");
      add_operand(result, nested(&ExpressionParser::conditional));
      in_.expect(":");
      add_operand(result, nested(&ExpressionParser::conditional));
      in_.expect("}");
    }
    return result;
  }

 private:
  void add_operand(Expression& expression, Expression operand) const {
    expression.height = std::max(expression.height, operand.height + 1);
    limits_.check_recursion(expression.height, expression.position, "operations");
    expression.operands.push_back(std::move(operand));
  }

  Expression nested(Expression (ExpressionParser::*parse)()) {
    limits_.check_recursion(++depth_, in_.position(), "operations");
    Expression result = (this->*parse)();
    --depth_;
    return result;
  }

  /// Takes the operator's token.
  Expression start(Kind kind) {
    Expression result{kind, in_.position()};
    in_.take();
    return result;
  }

  Expression around(Kind kind, Expression first) {
    Expression result = start(kind);
    add_operand(result, std::move(first));
    return result;
  }

  Expression binary(int least_precedence) {
    for (Expression result = negation();;) {
      const auto* const next = std::ranges::find(operators, in_.peek(), &Operator::token);
      if (next == operators.end() || next->precedence < least_precedence) return result;
      // Before a datatype, "in" is the name of the next property.
      if (next->kind == Kind::In && Datatype::is_built_in(in_.peek_second())) return result;
      result = around(next->kind, std::move(result));
      add_operand(result, binary(next->precedence + 1));
    }
  }

  Expression negation() {
    if (in_.peek() != "!") return postfix();
    Expression result = start(Kind::Not);
    add_operand(result, nested(&ExpressionParser::negation));
    return result;
  }

  Expression postfix() {
    for (Expression result = signed_operand();;) {
      if (in_.peek() == "[") {
        result = around(Kind::Slice, std::move(result));
        list(result, "]");
      } else if (in_.peek() == "->") {
        result = call(around(Kind::Call, std::move(result)));
      } else if (in_.peek() == ".") {
        result = member(around(Kind::Member, std::move(result)));
      } else {
        return result;
      }
    }
  }

  void list(Expression& owner, std::string_view end) {
    while (in_.peek() != end) {
      add_operand(owner, nested(&ExpressionParser::conditional));
      if (!in_.accept(",")) break;
    }
    in_.expect(end);
  }

  Expression member(Expression result) {
    if (in_.is_at_string() || is_name(in_.peek(), Initial::Any)) {
      result.text = in_.is_at_string() ? in_.take_string("").text : std::string(in_.take());
      if (result.operands.front().kind == Kind::Self) return {Kind::Name, result.position, result.text};
    } else {
      if (!in_.peek().starts_with('$') && in_.peek() != "(") in_.refuse("a property's name");
      add_operand(result, operand());
    }
    return result;
  }

  Expression call(Expression result) {
    const Name name = in_.take_name(Initial::Any, "a function's name");
    const Function& function = function_named(name);
    result.function = &function;
    if (in_.accept("(")) list(result, ")");
    const std::size_t arguments = result.operands.size() - 1;
    if (arguments < function.least_arguments || arguments > function.most_arguments) {
      throw InputError(codes::syntax, name.position,
                       fmt::format("{} takes {}{} argument, found {}", function.name,
                                   function.least_arguments < function.most_arguments ? "at most " : "",
                                   function.most_arguments == 0 ? "no" : "one", arguments));
    }
    if (function.parameters) add_operand(result, block(function));
    return result;
  }

  Expression block(const Function& function) {
    const std::size_t outer = variables_.size();
    const bool has_names = *function.parameters > 0 && in_.accept("|");
    for (std::size_t index = 0; index < *function.parameters; ++index) {
      if (has_names && index > 0) in_.expect(",");
      const bool is_default = in_.peek() == fmt::format("${}", index);
      if (has_names && !is_default &&
          (!in_.peek().starts_with('$') || !is_name(in_.peek().substr(1), Initial::Any)))
        in_.refuse("a parameter's name, such as $item");
      variables_.push_back(has_names ? std::string(in_.take()) : fmt::format("${}", index));
    }
    if (has_names) {
      in_.accept(",");
      in_.expect("|");
    }
    if (!in_.accept("{")) in_.refuse(fmt::format("the block of {}, in braces", function.name));
    Expression body = nested(&ExpressionParser::conditional);
    in_.expect("}");
    variables_.resize(outer);
    return body;
  }

  Expression signed_operand() {
    if (in_.peek() != "-" || in_.is_at_number()) return operand();
    Expression result = start(Kind::Negate);
    add_operand(result, nested(&ExpressionParser::signed_operand));
    return result;
  }

  Expression operand() {
    const Position position = in_.position();
    const std::string_view token = in_.peek();
    if (in_.is_at_number()) return number();
    if (in_.is_at_string()) return {Kind::String, position, in_.take_string("").text};
    if (token == "/") return {Kind::Regexp, position, in_.take_regular_expression().text};
    if (token.starts_with('$') && token.size() > 1) return variable();
    if (in_.accept("_")) return {Kind::Constant, position};
    if (in_.accept("true") || in_.accept("false")) return {.position = position, .constant = token == "true"};
    if (is_name(token, Initial::Any)) return {Kind::Name, position, std::string(in_.take())};
    if (token == "[") {
      Expression array = start(Kind::Array);
      list(array, "]");
      return array;
    }
    if (!in_.accept("(")) in_.refuse("an expression");
    Expression inner = nested(&ExpressionParser::conditional);
    in_.expect(")");
    return inner;
  }

  Expression number() {
    const Name written = in_.take_number();
    const Value value = number_of(written.text);
    if (value.is<Invalid>())
      throw InputError(codes::syntax, written.position, "this number does not fit in 64 bits");
    return {.position = written.position, .constant = value};
  }

  Expression variable() {
    Expression result{Kind::Variable, in_.position(), std::string(in_.take())};
    const auto found = std::find(variables_.rbegin(), variables_.rend(), result.text);
    if (found != variables_.rend()) result.variable = static_cast<std::size_t>(variables_.rend() - found) - 1;
    if (!result.variable && result.text == "$self") result.kind = Kind::Self;
    return result;
  }

  Scanner& in_;
  const Limits& limits_;
  std::vector<std::string> variables_;
  std::size_t depth_ = 0;
};

}  // namespace

Expression parse_expression(Scanner& in, const Limits& limits) {
  return ExpressionParser(in, limits).conditional();
}

}  // namespace yamlx::yammm
