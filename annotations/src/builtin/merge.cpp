// @@merge and @@merge(deep): one mapping from a sequence of them. @@patch and @@patch(key): the first node of
// a sequence, with the others laid over it as RFC 7386 says.

#include "builtin/builtin.hpp"
#include "expander.hpp"
#include "layers.hpp"

namespace yamlx::annotations {

void apply_merge(Call& call) {
  if (call.parameter_count() > 0) {
    call.with_parameter(0, [&call](const Value& mode) {
      if (mode.text() != "deep") call.refuse(mode, "\"deep\" as its parameter");
    });
  }
  call.with_operand([&call](const Value& mappings) {
    const ScalarTyper& typer = call.expander().typer();
    const bool has_none = is_null(mappings, typer);
    if (!has_none) call.expect(mappings, EventKind::SequenceStart, "a sequence of mappings");
    call.note_taken_apart(mappings);
    Layers layers(call, {.is_deep = call.parameter_count() > 0});
    for (std::optional<Value> item = has_none ? std::nullopt : mappings.first_child(); item;
         item = item->next_sibling()) {
      if (is_null(*item, typer)) continue;
      call.expect(*item, EventKind::MappingStart, "mappings to merge");
      call.note_taken_apart(*item);
      layers.add(*item, Layers::Nulls::Stay);
    }
    if (!layers.is_empty()) return layers.write();
    call.emit(EventKind::MappingStart, Style::Flow);
    call.emit(EventKind::MappingEnd, Style::Flow);
  });
}

void apply_patch(Call& call) {
  Layers::Rules rules{.is_deep = true, .keeps_tag = true};
  if (call.parameter_count() > 0) {
    call.with_parameter(0, [&](const Value& key) {
      call.expect(key, EventKind::Scalar, "the key that tells items apart as its parameter");
      rules.item_key = key.text();
    });
  }
  call.with_operand([&](const Value& nodes) {
    constexpr std::string_view expected = "a sequence of a node and its patches";
    call.expect(nodes, EventKind::SequenceStart, expected);
    call.note_taken_apart(nodes);
    Layers layers(call, rules);
    for (std::optional<Value> item = nodes.first_child(); item; item = item->next_sibling()) {
      // An empty file changes nothing, where a written null would replace everything.
      if (layers.is_empty() || !is_unwritten(item->node()))
        layers.add(*item, layers.is_empty() ? Layers::Nulls::Stay : Layers::Nulls::Remove);
    }
    if (layers.is_empty())
      call.fail(nodes.position(), "expects " + std::string(expected) + ", found an empty one");
    layers.write();
  });
}

}  // namespace yamlx::annotations
