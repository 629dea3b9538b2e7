// @@inject: splices a sequence, or a mapping under an empty key, into the collection around it. At the root,
// each item is a document.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {
namespace {

void give_documents(Call& call, const Value& sequence) {
  call.expect(sequence, EventKind::SequenceStart, "a sequence of documents, since it is at the root");
  for (std::optional<Value> item = sequence.first_child(); item; item = item->next_sibling()) {
    call.expander().begin_further_document(item->position());
    call.copy(*item);
  }
}

}  // namespace

void apply_inject(Call& call) {
  const Place place = call.place();
  if (place != Place::Root && place != Place::Item && !call.take_empty_key()) {
    call.fail(call.position(),
              "must be an item of a sequence, the root of a document, or the value of an empty key, as in "
              "\": @@inject {a: 1}\"");
  }
  call.refuse_properties();
  call.for_each_part(call.operand(), [&](const Value& part) {
    if (is_null(part, call.expander().typer())) return;
    call.note_taken_apart(part);
    if (place == Place::Root) return give_documents(call, part);
    if (place == Place::Item)
      call.expect(part, EventKind::SequenceStart, "a sequence, since it is an item of one");
    if (place != Place::Item) call.expect(part, EventKind::MappingStart, "a mapping, since it is in one");
    call.copy_contents(part);
  });
}

}  // namespace yamlx::annotations
