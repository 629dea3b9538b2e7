// @@let(name, value): the node, expanded with a local name.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {

std::string local_name_of(Call& call) {
  constexpr std::size_t max_name_size = 1024;
  std::string name;
  call.with_parameter(0, [&](const Value& written) {
    name = written.text();
    if (!is_anchor_name(name) || name.size() > max_name_size)
      call.refuse(written, "a name that an alias can have as its first parameter");
  });
  return name;
}

void apply_let(Call& call) {
  const std::string name = local_name_of(call);
  call.with_parameter(1, [&](const Value& value) {
    call.expander().scopes().with_local(name, value, nullptr, [&] { call.expand(call.operand()); });
  });
}

Shortcut compile_let(Call& call) {
  if (call.parameter(0).kind() != EventKind::Scalar || call.parameter(0).node().has_anchor()) return {};
  return {.pass = [&expander = call.expander(), annotated = call.annotated(), place = call.place(),
                   name = local_name_of(call)](Shortcut::Operand operand) {
    Call(expander, annotated, place, {}).with_parameter(1, [&](const Value& value) {
      expander.scopes().with_local(name, value, nullptr, operand);
    });
    return true;
  }};
}

}  // namespace yamlx::annotations
