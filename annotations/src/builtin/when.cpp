// @@when(EXPR), @@else and @@require(EXPR, message): the node if an expression is truthy.

#include "builtin/builtin.hpp"
#include "builtin/written_expression.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {
namespace {

/// What an alias or an annotation gives is data, and so is tested as it is.
bool tests_value(const Call& call) {
  const EventKind kind = call.parameter(0).kind();
  return kind == EventKind::Alias || kind == EventKind::AnnotationStart;
}

}  // namespace

bool keeps_when(Call& call) {
  expression::Expressions& expressions = call.expander().expressions();
  if (!tests_value(call)) return expressions.is_truthy(WrittenExpression(call, call.parameter(0)).written());
  bool is_truthy = false;
  call.with_parameter(0, [&](const Value& value) { is_truthy = expressions.is_truthy(value); });
  return is_truthy;
}

Shortcut compile_when(Call& call) {
  if (tests_value(call)) return compile_condition(call);
  return {.pass = [&expander = call.expander(), expression = std::make_shared<WrittenExpression>(
                                                    call, call.parameter(0))](Shortcut::Operand operand) {
    if (!expander.branches().note_condition(expander.expressions().is_truthy(expression->written())))
      return false;
    operand();
    return true;
  }};
}

bool keeps_else(Call& call) {
  const Outcome before = call.expander().branches().note_else();
  if (before == Outcome::Unconditional)
    call.fail(call.position(),
              "must be on the item, entry or document just after one with a condition, such as @@when");
  return before == Outcome::Dropped;
}

void apply_require(Call& call) {
  constexpr std::size_t longest_message = 1000;
  if (keeps_when(call)) return call.expand(call.operand());
  call.with_parameter(1, [&call](const Value& message) {
    call.expect(message, EventKind::Scalar, "a message as its second parameter");
    throw InputError(codes::requirement, call.position(), abridged(message.text(), longest_message));
  });
}

Shortcut compile_require(Call& call) {
  if (tests_value(call)) return {};
  return {.pass = [&expander = call.expander(), annotated = call.annotated(), place = call.place(),
                   expression = std::make_shared<WrittenExpression>(call, call.parameter(0))](
                      Shortcut::Operand operand) {
    if (!expander.expressions().is_truthy(expression->written()))
      Call(expander, annotated, place, {}).apply();  // which throws
    operand();
    return true;
  }};
}

}  // namespace yamlx::annotations
