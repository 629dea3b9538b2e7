// @@vars: puts the values of a root mapping into the stream scope. Its document is dropped.

#include "builtin/builtin.hpp"

namespace yamlx::annotations {

void apply_vars(Call& call) {
  if (call.place() != Place::Root) {
    call.fail(call.position(), "must be on the root of a document, as in \"--- @@vars\"");
  }
  call.refuse_properties();
  call.define_variables(call.operand());
}

}  // namespace yamlx::annotations
