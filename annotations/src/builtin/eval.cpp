// @@eval EXPR: the value of an expression, as a node.

#include "builtin/builtin.hpp"
#include "builtin/written_expression.hpp"

namespace yamlx::annotations {

void apply_eval(Call& call) {
  const WrittenExpression expression(call, call.operand());
  call.give([&](Layout layout) { call.expander().expressions().give(expression.written(), layout); });
}

Shortcut compile_eval(Call& call) {
  return {.give = [&expressions = call.expander().expressions(),
                   expression = std::make_shared<WrittenExpression>(call, call.operand())](Layout layout) {
    expressions.give(expression->written(), layout);
    return true;
  }};
}

}  // namespace yamlx::annotations
