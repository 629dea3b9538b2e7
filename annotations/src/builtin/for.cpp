// @@for(name, sequence) body: a sequence with the body's expansion for each item.

#include "annotation.hpp"

namespace yamlx::annotations {
namespace {

std::string variable_name(Call& call) {
  const Evaluated name(call.expander(), call.parameter(0));
  if (name->kind() != EventKind::Scalar || !is_anchor_name(name->node().text())) {
    call.refuse(*name, "a name that an alias can have as its first parameter");
  }
  return name->node().text();
}

/// A body that is written as a block sequence adds its items, and any other body adds itself.
void expand_body(Expander& expander, const TapeNode& body) {
  if (body.head().kind != EventKind::SequenceStart || body.head().style != Style::Block) {
    expander.destination().expect_moved_node();
    expander.expand(body);
    expander.destination().expect_no_moved_node();
  } else if (body.has_anchor()) {  // an alias may want the sequence as a whole
    expander.copy_contents(*Evaluated(expander, body));
  } else {
    expander.expand_contents(body);
  }
}

}  // namespace

void apply_for(Call& call) {
  Expander& expander = call.expander();
  const std::string name = variable_name(call);
  const Evaluated items(expander, call.parameter(1));
  call.expect(*items, EventKind::SequenceStart, "a sequence as its second parameter");
  call.emit(EventKind::SequenceStart, Style::Block);
  std::uint64_t turn = 0;
  for (std::optional<Value> item = items->first_child(); item; item = item->next_sibling()) {
    expander.run_turn(call.position(), turn++, name, *item, [&] { expand_body(expander, call.operand()); });
  }
  call.emit(EventKind::SequenceEnd, Style::Block);
}

}  // namespace yamlx::annotations
