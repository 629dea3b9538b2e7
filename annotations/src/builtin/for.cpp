// @@for(name, sequence) body: a sequence with the expansion of the body for each item.

#include "builtin/builtin.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::annotations {

void apply_for(Call& call) {
  std::string name;
  call.with_parameter(0, [&](const Value& written) {
    name = written.text();
    if (!is_anchor_name(name)) call.refuse(written, "a name that an alias can have as its first parameter");
  });

  // A body that is written as a block sequence adds its items, and any other body adds itself.
  const Template& body = call.operand();
  const bool adds_items = body.kind() == EventKind::SequenceStart && body.node().head().style == Style::Block;
  const auto expand_body = [&] { adds_items ? call.expand_contents(body) : call.expand(body); };

  bool has_started = false;
  std::uint64_t turn = 0;
  call.for_each_part(call.parameter(1), [&](const Value& items) {
    call.expect(items, EventKind::SequenceStart, "a sequence as its second parameter");
    if (!std::exchange(has_started, true)) call.emit(EventKind::SequenceStart, Style::Block);
    for (std::optional<Value> item = items.first_child(); item; item = item->next_sibling()) {
      call.run_turn(turn++, name, *item, expand_body);
    }
  });
  if (!has_started)
    call.fail(call.position(), "expects a sequence as its second parameter, but that gives no node");
  call.emit(EventKind::SequenceEnd, Style::Block);
}

}  // namespace yamlx::annotations
