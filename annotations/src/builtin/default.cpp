// @@default(value) *alias: the alias, or the value if the alias does not resolve.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {

void apply_default(Call& call) {
  const Template& alias = call.operand();
  if (alias.kind() != EventKind::Alias) {
    call.fail(call.position(), "must be on an alias, as in \"@@default(8080) *port\"");
  }
  call.expand(call.find(alias.text()) ? alias : call.parameter(0));
}

Shortcut compile_default(Call& call) {
  const TapeNode& alias = call.operand().node();
  const TapeNode otherwise = call.parameter(0).node();
  if (alias.kind() != EventKind::Alias || otherwise.kind() == EventKind::AnnotationStart) return {};
  return {.give = [&expander = call.expander(), alias, otherwise, name = alias.text(),
                   place = call.place()](Layout layout) {
    const bool is_defined = expander.lookup(expander.position_of(alias)).find(name).has_value();
    expander.expand_node(is_defined ? alias : otherwise, place, Relocation(place, layout));
    return true;
  }};
}

}  // namespace yamlx::annotations
