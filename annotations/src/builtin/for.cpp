// @@for(name, sequence) body: a sequence with the expansion of the body for each item.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {

void apply_for(Call& call) {
  const std::string name = local_name_of(call);
  bool has_started = false;
  call.for_each_part(call.parameter(1), [&](const Value& items) {
    const bool is_empty = is_null(items, call.expander().typer());
    if (!is_empty) call.expect(items, EventKind::SequenceStart, "a sequence as its second parameter");
    call.note_taken_apart(items);
    if (!std::exchange(has_started, true)) call.emit(EventKind::SequenceStart, Style::Block);
    if (!is_empty) call.expand_for_each(name, items);
  });
  if (!has_started) {
    call.fail(call.position(), "expects a sequence as its second parameter, but that gives no node");
  }
  call.emit(EventKind::SequenceEnd, Style::Block);
}

}  // namespace yamlx::annotations
