// @@inject: splices a sequence, or a mapping under an empty key, into the collection around it.

#include "builtin/builtin.hpp"

namespace yamlx::annotations {

void apply_inject(Call& call) {
  const bool is_item = call.place() == Place::Item;
  if (!is_item && !call.take_empty_key()) {
    call.fail(call.position(),
              "must be an item of a sequence, or the value of an empty key, as in \": @@inject {a: 1}\"");
  }
  call.refuse_properties();
  call.for_each_part(call.operand(), [&](const Value& part) {
    if (is_item) call.expect(part, EventKind::SequenceStart, "a sequence, since it is an item of one");
    if (!is_item) call.expect(part, EventKind::MappingStart, "a mapping, since it is in one");
    call.note_taken_apart(part);
    call.copy_contents(part);
  });
}

}  // namespace yamlx::annotations
