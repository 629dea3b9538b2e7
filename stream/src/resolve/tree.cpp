#include "yamlx/stream/tree.hpp"

#include <map>

#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/schema_source.hpp"

namespace yamlx {
namespace {

/// Of a key that is repeated, the last value counts, as in most readers of YAML.
void keep_last_values(std::vector<TreeNode>& children) {
  std::map<std::string, std::size_t> values;
  std::vector<TreeNode> kept;
  for (std::size_t key = 0; key < children.size(); key += 2) {
    const auto [value, is_new] = values.emplace(children[key].value, kept.size() + 1);
    if (is_new || children[key].kind != EventKind::Scalar) {
      kept.push_back(std::move(children[key]));
      kept.push_back(std::move(children[key + 1]));
    } else {
      kept[value->second] = std::move(children[key + 1]);
    }
  }
  children = std::move(kept);
}

class TreeBuilder final : public EventSink {
 public:
  TreeBuilder(const Limits& limits, bool may_repeat_keys)
      : limits_(limits), may_repeat_keys_(may_repeat_keys), room_(limits.max_schema_size()) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::StreamStart) tree_.root.position = event.position;
      if (event.kind == EventKind::Header && !has_root_) tree_.header = event.text;
      if (event.kind == EventKind::Tag) tag_ = event.text;
      if (is_content(event.kind)) add(event);
      if (event.kind == EventKind::MappingEnd && may_repeat_keys_) keep_last_values(open_.back()->children);
      if (ends_collection(event.kind)) open_.pop_back();
    }
  }

  void flush() override {}

  Tree take() { return std::move(tree_); }

 private:
  void add(const Event& event) {
    if (open_.empty() && std::exchange(has_root_, true)) {
      if (event.type == ScalarType::Null) return;
      throw InputError(codes::syntax, event.position, "expected one document, found a second");
    }
    const std::uint64_t size = 2 * (sizeof(TreeNode) + event.text.size()) + tag_.size();
    if (size > room_) Limits::refuse_schema_size(event.position);
    room_ -= size;
    TreeNode& node = open_.empty() ? tree_.root : open_.back()->children.emplace_back();
    node = {event.kind,
            event.type,
            event.position,
            event.style,
            std::string(event.text),
            std::string(canonical_text(event, buffer_)),
            std::exchange(tag_, {})};
    if (starts_collection(event.kind)) open_.push_back(&node);
    limits_.check_recursion(open_.size(), event.position, "a schema's collections");
  }

  const Limits& limits_;
  bool may_repeat_keys_;
  Tree tree_;
  std::vector<TreeNode*> open_;
  std::uint64_t room_;
  bool has_root_ = false;
  std::string tag_;
  std::string buffer_;
};

}  // namespace

const TreeNode* TreeNode::find(std::string_view key) const {
  if (kind != EventKind::MappingStart) return nullptr;
  for (std::size_t index = 0; index < children.size(); index += 2) {
    if (children[index].text == key) return &children[index + 1];
  }
  return nullptr;
}

Tree read_tree(Context& context, ByteSource& source, DiagnosticSink* problems) {
  const bool allows_repeats = context.schema_reading().allows_duplicate_keys;
  TreeBuilder builder(context.limits(), allows_repeats);
  StopAtError first_problem;
  SchemaSource whole(context, source, context.limits().max_schema_size());
  const auto resolver = make_resolver(context, {.allow_duplicate_keys = allows_repeats}, builder,
                                      problems != nullptr ? *problems : first_problem);
  parse_yaml(context, whole, *resolver, {.encoding = whole.encoding()});
  return builder.take();
}

}  // namespace yamlx
