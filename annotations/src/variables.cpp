#include "variables.hpp"

#include <fmt/core.h>

#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

void Variables::define_all(const TapeNode& mapping) {
  expander_.repeated_keys().begin_mapping();
  define_entries(mapping, 0);
  expander_.repeated_keys().end_mapping();
}

void Variables::define_entries(const TapeNode& mapping, std::size_t depth) {
  if (mapping.kind() == EventKind::AnnotationStart && !mapping.has_anchor() &&
      define_through(mapping, depth + 1))
    return;
  if (mapping.kind() != EventKind::MappingStart) {
    expander_.evaluator().evaluate(mapping, [&](const Value& whole) {
      if (depth > 0 && is_null(whole, expander_.typer())) return;  // an empty file, or nothing to inject
      expect(whole, EventKind::MappingStart, "a mapping");
      for (std::optional<Value> key = whole.first_child(); key; key = key->value().next_sibling())
        define_evaluated(*key, key->value());
    });
    return;
  }
  Outcome last = Outcome::Unconditional;
  for (std::optional<TapeNode> key = mapping.first_child(); key;) {
    const TapeNode value(key->tape(), key->end());
    last = expander_.branches().in_slot(last, [&] { define_entry(*key, value, depth); });
    key = value.next_sibling();
  }
}

// These annotations only say which mapping is meant, so that is still evaluated entry by entry.
bool Variables::define_through(const TapeNode& annotated, std::size_t depth) {
  using enum KnownAnnotation::Role;
  const KnownAnnotation::Role role = role_of(annotated);
  if (role != Inclusion && role != Variables && role != Condition) return false;
  expander_.meter().limits().check_recursion(depth, expander_.position_of(annotated), "annotations");
  Call call(expander_, annotated, Place::Argument, {});
  if (role != Inclusion) {
    if (call.keeps()) define_entries(call.operand().node(), depth);
    return true;
  }
  call.with_operand([&](const Value& path) {
    call.expect(path, EventKind::Scalar, "a file's path");
    expander_.includer().with_root(path, call.position(),
                                   [&](const TapeNode& root) { define_entries(root, depth); });
  });
  return true;
}

void Variables::define_entry(const TapeNode& key, const TapeNode& value, std::size_t depth) {
  expander_.meter().limits().check_recursion(depth, expander_.position_of(value), "annotations");
  const bool is_empty_key = key.kind() == EventKind::Scalar && key.head().text_size == 0;
  const KnownAnnotation::Role role = role_of(value);
  if (is_empty_key &&
      (role == KnownAnnotation::Role::Injection || role == KnownAnnotation::Role::Condition)) {
    Call call(expander_, value, Place::Value, {});
    if (role == KnownAnnotation::Role::Injection) return define_entries(call.operand().node(), depth + 1);
    if (call.keeps()) define_entry(key, call.operand().node(), depth + 1);
    return;
  }
  expander_.evaluator().evaluate(key, [&](const Value& name) {
    expander_.evaluator().evaluate(value, [&](const Value& found) { define_evaluated(name, found); });
  });
}

// An own key replaces what "<<" has defined before it, and of the merged keys the first counts.
void Variables::define_evaluated(const Value& key, const Value& value) {
  expander_.repeated_keys().add(key);
  if (!is_merge_key(key)) return define(key, value, Entry::Own);
  expander_.entry_walk().visit_merged(value,
                                      [this](const Value& merged_key, const Value& merged, Entry entry) {
                                        define(merged_key, merged, entry);
                                        return false;
                                      });
}

void Variables::define(const Value& key, const Value& value, Entry entry) {
  expect(key, EventKind::Scalar, "scalars as keys");
  const std::string name = key.text();
  const bool is_defined = names_.insert(name, true).has_value();
  if (entry != Entry::Own && is_defined) return;
  Definitions& definitions = expander_.definitions();
  mode_ == Definitions::Mode::Patch ? definitions.patch_external(name, value)
                                    : definitions.define(scope_, name, value);
}

KnownAnnotation::Role Variables::role_of(const TapeNode& node) const {
  const KnownAnnotation* const known =
      node.kind() == EventKind::AnnotationStart ? expander_.find_annotation(node) : nullptr;
  return known != nullptr ? known->role : KnownAnnotation::Role::Other;
}

void Variables::expect(const Value& value, EventKind kind, std::string_view expected) const {
  if (value.kind() == kind) return;
  const std::string_view option = mode_ == Definitions::Mode::Patch ? "--values" : "--vars";
  throw InputError(codes::bad_annotation, value.position(),
                   fmt::format("{} expects {}, found {}", scope_ == Scope::Stream ? "@@vars" : option,
                               expected, describe(value.node())));
}

}  // namespace yamlx::annotations
