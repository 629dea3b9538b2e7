// @@concat: joins a sequence of scalars into one scalar, or a sequence of sequences into one sequence.

#include "annotation.hpp"

namespace yamlx::annotations {
namespace {

void join_scalars(Call& call, std::optional<Value> item) {
  const Limits& limits = call.expander().limits();
  std::string text;
  for (; item; item = item->next_sibling()) {
    call.expect(*item, EventKind::Scalar, "a scalar, like its first item");
    item->node().append_text_to(text);
    if (text.size() > limits.max_scalar_size()) limits.refuse_scalar_size(call.position());
  }
  call.emit(EventKind::Scalar, Style::Plain, text);
}

void join_sequences(Call& call, const std::optional<Value>& first) {
  Style style = Style::Flow;
  for (std::optional<Value> item = first; item; item = item->next_sibling()) {
    call.expect(*item, EventKind::SequenceStart, "a sequence, like its first item");
    if (item->node().head().style == Style::Block) style = Style::Block;
  }
  call.emit(EventKind::SequenceStart, style);
  for (std::optional<Value> item = first; item; item = item->next_sibling())
    call.expander().copy_contents(*item);
  call.emit(EventKind::SequenceEnd, style);
}

}  // namespace

void apply_concat(Call& call) {
  const Evaluated parts(call.expander(), call.operand());
  call.expect(*parts, EventKind::SequenceStart, "a sequence");
  const std::optional<Value> first = parts->first_child();
  if (first && first->kind() == EventKind::MappingStart) call.refuse(*first, "scalars or sequences to join");
  if (first && first->kind() == EventKind::Scalar) return join_scalars(call, first);
  join_sequences(call, first);
}

}  // namespace yamlx::annotations
