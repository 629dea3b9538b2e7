#include "yamlx/stream/tree.hpp"

#include <map>

#include "yamlx/stream/iri.hpp"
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
  enum class Documents : std::uint8_t { One, Any };

  TreeBuilder(const Limits& limits, Documents documents, bool may_repeat_keys)
      : limits_(limits),
        documents_(documents),
        may_repeat_keys_(may_repeat_keys),
        room_(limits.max_schema_size()) {}

  void read(Context& context, SchemaSource& source, DiagnosticSink& problems, bool expects_json = false) {
    const auto resolver = make_resolver(context, {.allow_duplicate_keys = may_repeat_keys_}, *this, problems);
    parse_yaml(context, source, *resolver,
               {.encoding = source.encoding(),
                .expects_json = expects_json,
                .warnings = expects_json ? &problems : nullptr});
  }

  Tree take_tree() {
    return {std::move(header_), nodes_.empty() ? TreeNode{.position = start_} : std::move(nodes_.front())};
  }

  std::vector<TreeNode> take_roots() {
    std::erase_if(nodes_, [](const TreeNode& root) {
      return root.kind == EventKind::Scalar && is_empty_document(root.head());
    });
    nodes_.shrink_to_fit();
    return std::move(nodes_);
  }

 private:
  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::StreamStart) start_ = event.position;
      if (event.kind == EventKind::Header && nodes_.empty()) header_ = event.text;
      if (event.kind == EventKind::Tag) tag_ = event.text;
      if (is_content(event.kind)) add(event);
      if (ends_collection(event.kind)) close();
    }
  }

  void flush() override {}

  void add(const Event& event) {
    if (documents_ == Documents::One && open_.empty() && !nodes_.empty()) {
      if (event.type == ScalarType::Null) return;
      throw InputError(codes::syntax, event.position, "expected one document, found a second");
    }
    // A node lies on the stack before it is moved to its parent, and a scalar has its text twice.
    const std::uint64_t stack_growth = nodes_.size() == highest_stack_ ? 2 * sizeof(TreeNode) : 0;
    const std::uint64_t size = stack_growth + sizeof(TreeNode) + 2 * event.text.size() + tag_.size();
    if (size > room_) Limits::refuse_schema_size(event.position);
    room_ -= size;
    nodes_.push_back({event.kind, event.type, event.style, event.position, std::string(event.text),
                      std::string(canonical_text(event, buffer_)), std::exchange(tag_, {})});
    highest_stack_ = std::max(highest_stack_, nodes_.size());
    if (starts_collection(event.kind)) open_.push_back(nodes_.size() - 1);
    limits_.check_recursion(open_.size(), event.position, "a schema's collections");
  }

  void close() {
    const auto parent = nodes_.begin() + static_cast<std::ptrdiff_t>(open_.back());
    open_.pop_back();
    parent->children.assign(std::move_iterator(parent + 1), std::move_iterator(nodes_.end()));
    nodes_.erase(parent + 1, nodes_.end());
    if (may_repeat_keys_ && parent->kind == EventKind::MappingStart) keep_last_values(parent->children);
  }

  const Limits& limits_;
  Documents documents_;
  bool may_repeat_keys_;
  std::uint64_t room_;
  std::vector<TreeNode> nodes_;  ///< the roots, and then each open collection with its children so far
  std::size_t highest_stack_ = 0;
  std::vector<std::size_t> open_;  ///< indexes into `nodes_`
  Position start_;
  std::string header_;
  std::string tag_;
  std::string buffer_;
};

/// Throws any other error than a repeated key.
class Slips final : public DiagnosticSink {
 public:
  void report(const Diagnostic& diagnostic) override {
    constexpr std::size_t most_kept = 1000;
    const bool is_repeat = diagnostic.code == codes::repeated_key;
    if (!is_repeat && diagnostic.severity == Severity::Error) throw InputError(diagnostic);
    has_repeats |= is_repeat;
    if (found.size() == most_kept) return;
    Diagnostic& slip = found.emplace_back(diagnostic);
    slip.severity = Severity::Warning;
    if (is_repeat) slip.message += "; the last value counts";
    if (slip.code == codes::syntax)
      slip.message =
          slip.message.substr(0, slip.message.rfind(';')) + "; as YAML, this may not mean what was intended";
  }

  std::vector<Diagnostic> found;
  bool has_repeats = false;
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
  TreeBuilder builder(context.limits(), TreeBuilder::Documents::One,
                      context.schema_reading().allows_duplicate_keys);
  StopAtError first_problem;
  SchemaSource whole(context, source, context.limits().max_schema_size());
  builder.read(context, whole, problems != nullptr ? *problems : first_problem);
  return builder.take_tree();
}

// The resolve stage either reports a repeated key and drops it, or passes it in silence. So the rare file
// that has one is read twice.
Forest read_forest(Context& context, ByteSource& source) {
  SchemaSource whole(context, source, context.limits().max_schema_size());
  Slips slips;
  const auto read = [&](bool may_repeat_keys, bool expects_json) {
    TreeBuilder builder(context.limits(), TreeBuilder::Documents::Any, may_repeat_keys);
    builder.read(context, whole, slips, expects_json);
    return builder.take_roots();
  };
  std::vector<TreeNode> roots =
      read(context.schema_reading().allows_duplicate_keys, extension_of(source.name()) == ".json");
  if (slips.has_repeats) {
    roots.clear();
    whole.rewind();
    roots = read(true, false);
  }
  return {std::move(roots), std::move(slips.found)};
}

void replay(const TreeNode& node, FunctionRef<void(const Event&)> take) {
  take(node.head());
  if (node.kind == EventKind::Scalar) return;
  for (const TreeNode& child : node.children) replay(child, take);
  take({.position = node.position,
        .kind = node.kind == EventKind::MappingStart ? EventKind::MappingEnd : EventKind::SequenceEnd});
}

}  // namespace yamlx
