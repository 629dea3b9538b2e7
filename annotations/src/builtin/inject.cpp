// @@inject: puts a sequence's items into the sequence around it.

#include "annotation.hpp"

namespace yamlx::annotations {

void apply_inject(Call& call) {
  Expander& expander = call.expander();
  if (expander.destination().place() != Place::Item)
    call.fail(call.position(), "must be an item of a sequence");
  call.refuse_properties();
  const Evaluated items(expander, call.operand());
  call.expect(*items, EventKind::SequenceStart, "a sequence");
  expander.copy_contents(*items);
}

}  // namespace yamlx::annotations
