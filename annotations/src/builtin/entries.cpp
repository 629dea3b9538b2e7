// @@entries: a sequence with a mapping {key, value} for each entry of a mapping.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {

void apply_entries(Call& call) {
  call.with_operand([&call](const Value& mapping) {
    if (is_null(mapping, call.expander().typer())) {
      call.emit(EventKind::SequenceStart, Style::Flow);
      return call.emit(EventKind::SequenceEnd, Style::Flow);
    }
    call.expect(mapping, EventKind::MappingStart, "a mapping");
    call.note_taken_apart(mapping);
    const Style style = mapping.style() == Style::Block ? Style::Block : Style::Flow;
    call.emit(EventKind::SequenceStart, style);
    call.for_each_entry(mapping, [&](const Value& key, const Value& value) {
      const Value bare_key = call.copy_comments(key);
      call.emit(EventKind::MappingStart, style);
      call.emit(EventKind::Scalar, Style::Plain, "key");
      call.copy(bare_key);
      call.emit(EventKind::Scalar, Style::Plain, "value");
      call.copy(value);
      call.emit(EventKind::MappingEnd, style);
    });
    call.emit(EventKind::SequenceEnd, style);
  });
}

}  // namespace yamlx::annotations
