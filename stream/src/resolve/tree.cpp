#include "yamlx/stream/tree.hpp"

#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"

namespace yamlx {
namespace {

class TreeBuilder final : public EventSink {
 public:
  explicit TreeBuilder(const Limits& limits) : limits_(limits), room_(limits.max_schema_size()) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::StreamStart) tree_.root.position = event.position;
      if (event.kind == EventKind::Header && !has_root_) tree_.header = event.text;
      if (event.kind == EventKind::Tag) tag_ = event.text;
      if (is_content(event.kind)) add(event);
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

Tree read_tree(Context& context, ByteSource& source) {
  TreeBuilder builder(context.limits());
  StopAtError diagnostics;
  parse_yaml(context, source, *make_resolver(context, {}, builder, diagnostics));
  return builder.take();
}

}  // namespace yamlx
