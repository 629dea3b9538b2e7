// @@default(value) *alias: the alias, or the value if the alias does not resolve.

#include "builtin/builtin.hpp"

namespace yamlx::annotations {

void apply_default(Call& call) {
  const Template& alias = call.operand();
  if (alias.kind() != EventKind::Alias) {
    call.fail(call.position(), "must be on an alias, as in \"@@default(8080) *port\"");
  }
  call.expand(call.find(alias.text()) ? alias : call.parameter(0));
}

}  // namespace yamlx::annotations
