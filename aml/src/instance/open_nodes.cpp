#include "instance/open_nodes.hpp"

#include <algorithm>

#include "yamlx/stream/json_pointer.hpp"

namespace yamlx::aml {

void OpenNodes::begin(const NodeMapping& range, const TreeRoot& root) {
  ids_.begin(root);
  root_property_.node_range = &range;
  frames_.assign(1, {.property = &root_property_, .expect = Expect::Value});
}

void OpenNodes::begin_entry(const Event& key) {
  entry_key_ = key;
  entry_key_.text = entry_key_text_ = key.text;
  top().expect = Expect::EntryValue;
}

bool OpenNodes::begin_extension(const PropertyMapping& extension) {
  const std::pair use(depth(), std::string_view(extension.iri_segment));
  if (std::ranges::count(extensions_, use) > 0) return false;
  extensions_.push_back(use);
  top().property = &extension;
  top().expect = Expect::Value;
  return true;
}

std::string OpenNodes::path() const {
  std::string path = ids_.path();
  const Frame& frame = frames_.back();
  if (is_at_root() || frame.expect == Expect::Key) return path;
  PathStep step{.index = frame.index};
  if (frame.role != NodeIds::Role::Pair) step.key = frame.property->name;
  if (frame.expect == Expect::EntryValue) step.entry_key = entry_key_.text;
  append_step(path, step);
  return path;
}

void OpenNodes::report(Code code, const Position& position, std::string message, Severity severity) {
  shared_.out.report(shared_.diagnostics, {code, position, std::move(message), path(), {}, severity});
}

void OpenNodes::report_at_key(Code code, const Event& key, std::string message) {
  Diagnostic diagnostic{code, key.position, std::move(message), path()};
  append_path(diagnostic.path, key.text);
  shared_.out.report(shared_.diagnostics, diagnostic);
}

}  // namespace yamlx::aml
