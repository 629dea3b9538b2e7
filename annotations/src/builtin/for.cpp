// @@for(name, sequence) body: a sequence with the expansion of the body for each item.

#include "builtin/builtin.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::annotations {

void apply_for(Call& call) {
  std::string name;
  call.with_parameter(0, [&](const Value& written) {
    constexpr std::size_t max_name_size = 1024;
    name = written.text();
    if (!is_anchor_name(name) || name.size() > max_name_size)
      call.refuse(written, "a name that an alias can have as its first parameter");
  });

  bool has_started = false;
  call.for_each_part(call.parameter(1), [&](const Value& items) {
    call.expect(items, EventKind::SequenceStart, "a sequence as its second parameter");
    call.note_taken_apart(items);
    if (!std::exchange(has_started, true)) call.emit(EventKind::SequenceStart, Style::Block);
    call.expand_for_each(name, items);
  });
  if (!has_started) {
    call.fail(call.position(), "expects a sequence as its second parameter, but that gives no node");
  }
  call.emit(EventKind::SequenceEnd, Style::Block);
}

}  // namespace yamlx::annotations
