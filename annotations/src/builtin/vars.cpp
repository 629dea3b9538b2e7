// @@vars: puts a root mapping's values into the stream scope, and gives nothing, so its document is dropped.

#include "annotation.hpp"

namespace yamlx::annotations {
namespace {

void define(Call& call, const Value& key, const Value& value) {
  call.expect(key, EventKind::Scalar, "scalars as keys");
  call.expander().define(Scope::Stream, key.node().text(), value);
}

/// Entry by entry, so that a value can use the keys above it.
void define_written(Call& call, const TapeNode& mapping) {
  for (std::optional<TapeNode> key = mapping.first_child(); key;) {
    const TapeNode value(key->tape(), key->end());
    const Evaluated name(call.expander(), *key);
    define(call, *name, *Evaluated(call.expander(), value));
    key = value.next_sibling();
  }
}

void define_evaluated(Call& call, const Value& mapping) {
  call.expect(mapping, EventKind::MappingStart, "a mapping");
  for (std::optional<Value> key = mapping.first_child(); key;) {
    const Value value = key->value();
    define(call, *key, value);
    key = value.next_sibling();
  }
}

}  // namespace

void apply_vars(Call& call) {
  if (call.expander().destination().place() != Place::Root) {
    call.fail(call.position(), "must be on the root of a document, as in \"--- @@vars\"");
  }
  call.refuse_properties();
  if (call.operand().head().kind == EventKind::MappingStart) {
    define_written(call, call.operand());
  } else {
    define_evaluated(call, *Evaluated(call.expander(), call.operand()));
  }
  call.expander().note_variables_document(call.position());
}

}  // namespace yamlx::annotations
