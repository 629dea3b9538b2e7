// @@optional: the node, unless its alias or file is missing, or it is null, "" or an empty collection.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {
namespace {

bool is_empty(Call& call, const Value& value) {
  if (value.kind() != EventKind::Scalar) return !value.first_child();
  return value.node().head().text_size == 0 || is_null(value, call.expander().typer());
}

/// Visits the path if the operand reads a file.
void with_path(Call& call, FunctionRef<void(const Value& path, const Position& site, bool is_yaml)> visit) {
  const TapeNode& operand = call.operand().node();
  if (operand.kind() != EventKind::AnnotationStart ||
      (operand.text() != "include" && operand.text() != "text"))
    return;
  Call reader(call.expander(), operand, Place::Argument, {});
  reader.with_operand([&](const Value& path) {
    reader.expect(path, EventKind::Scalar, "a file's path");
    visit(path, reader.position(), operand.text() == "include");
  });
}

}  // namespace

bool keeps_optional(Call& call) {
  const Template& operand = call.operand();
  if (operand.kind() == EventKind::Scalar)
    call.fail(call.position(), "must be on an alias, a collection or an annotation such as @@include");
  if (operand.kind() == EventKind::Alias) {
    const std::optional<Value> value = call.find(operand.text());
    return value && !is_empty(call, *value);
  }
  bool is_present = true;
  with_path(call, [&](const Value& path, const Position& site, bool /*is_yaml*/) {
    is_present = call.expander().includer().is_present(path, site);
  });
  return is_present;
}

void apply_optional(Call& call) {
  bool needs_no_look = call.operand().kind() == EventKind::Alias;
  if (call.place() == Place::Root) {  // several documents are not empty, and cannot be one value
    with_path(call, [&](const Value& path, const Position& site, bool is_yaml) {
      needs_no_look = is_yaml && next_full_document(call.expander().includer().load(
                                     path, IncludedFiles::Reading::Yaml, site));
    });
  }
  if (needs_no_look) return call.expand(call.operand());
  call.with_operand([&call](const Value& value) {
    if (call.expander().branches().note_condition(!is_empty(call, value))) call.copy(value);
  });
}

Shortcut compile_optional(Call& call) {
  return call.operand().kind() == EventKind::Alias ? compile_condition(call) : Shortcut();
}

}  // namespace yamlx::annotations
