#include "variables.hpp"

#include <fmt/core.h>

#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

void Variables::define_all(const TapeNode& mapping, std::size_t depth) {
  if (mapping.kind() != EventKind::MappingStart) {
    expander_.evaluate(mapping, [this](const Value& whole) {
      expect(whole, EventKind::MappingStart, "a mapping");
      visit_entries(whole, expander_.meter(), [this](const Value& key, const Value& value, Entry entry) {
        define(key, value, entry);
        return false;
      });
    });
    return;
  }
  for (std::optional<TapeNode> key = mapping.first_child(); key;) {
    const TapeNode value(key->tape(), key->end());
    define_entry(*key, value, depth);
    key = value.next_sibling();
  }
}

void Variables::define_entry(const TapeNode& key, const TapeNode& value, std::size_t depth) {
  expander_.meter().limits().check_recursion(depth, expander_.position_of(value), "annotations");
  const bool is_empty_key = key.kind() == EventKind::Scalar && key.head().text_size == 0;
  if (is_empty_key && value.kind() == EventKind::AnnotationStart) {
    Call call(expander_, value, Place::Value, {});
    if (value.text() == "inject") return define_all(call.operand().node(), depth + 1);
    if (value.text() == "if" || value.text() == "unless") {
      if (call.keeps()) define_entry(key, call.operand().node(), depth + 1);
      return;
    }
  }
  expander_.evaluate(key, [&](const Value& name) {
    expander_.evaluate(value, [&](const Value& found) {
      if (!is_merge_key(name)) return define(name, found, Entry::Own);
      visit_merged(found, expander_.meter(),
                   [this](const Value& merged_key, const Value& merged_value, Entry entry) {
                     define(merged_key, merged_value, entry);
                     return false;
                   });
    });
  });
}

void Variables::define(const Value& key, const Value& value, Entry entry) {
  expect(key, EventKind::Scalar, "scalars as keys");
  const std::string name = key.text();
  if (entry == Entry::Own) {
    expander_.note_key(keys_, name, key.position());
  } else if (keys_.find(name) || merged_keys_.insert(name, true)) {
    return;
  }
  expander_.define(scope_, name, value);
}

void Variables::expect(const Value& value, EventKind kind, std::string_view expected) const {
  if (value.kind() == kind) return;
  throw InputError(codes::bad_annotation, value.position(),
                   fmt::format("{} expects {}, found {}", scope_ == Scope::Stream ? "@@vars" : "--vars",
                               expected, describe(value.node())));
}

}  // namespace yamlx::annotations
