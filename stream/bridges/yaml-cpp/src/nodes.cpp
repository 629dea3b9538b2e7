#include <optional>
#include <string>
#include <vector>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/yaml_cpp.hpp"

namespace yamlx {
namespace {

// Assigning to a YAML::Node changes the node that it refers to, so these are only ever constructed.
class NodeBuilder final : public EventSink {
 public:
  explicit NodeBuilder(std::function<void(const YAML::Node&)> take) : take_(std::move(take)) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::Tag) tag_ = event.text;
      if (is_content(event.kind)) add(event);
      if (ends_collection(event.kind)) open_.pop_back();
      if (event.kind == EventKind::DocumentEnd) take_(root_);
    }
  }

  void flush() override {}

 private:
  struct Collection {
    YAML::Node node;
    std::optional<YAML::Node> key;
  };

  // A node joins its parent while it is empty: yaml-cpp copies a list of all its descendants when it does.
  void add(const Event& event) {
    const YAML::Node node = make_node(event);
    if (open_.empty()) {
      root_.reset(node);
    } else if (Collection& parent = open_.back(); parent.node.IsSequence()) {
      parent.node.push_back(node);
    } else if (parent.key) {
      parent.node.force_insert(*parent.key, node);
      parent.key.reset();
    } else {
      parent.key.emplace(node);
    }
    if (starts_collection(event.kind)) open_.push_back({node, std::nullopt});
  }

  YAML::Node make_node(const Event& event) {
    const std::string tag = std::exchange(tag_, {});
    if (event.type == ScalarType::Null) return YAML::Node(YAML::NodeType::Null);
    if (event.kind == EventKind::Scalar) {
      YAML::Node scalar{std::string(event.text)};
      const bool is_forced_string =
          event.type == ScalarType::String &&
          (event.style != Style::Plain || plain_type(event.text, YamlVersion::V1_2) != event.type);
      const char* const non_specific = is_forced_string ? "!" : "?";
      scalar.SetTag(tag.empty() ? non_specific : tag);
      return scalar;
    }
    YAML::Node collection(event.kind == EventKind::MappingStart ? YAML::NodeType::Map
                                                                : YAML::NodeType::Sequence);
    collection.SetTag(tag.empty() ? "?" : tag);
    collection.SetStyle(is_flow_style(event.style) ? YAML::EmitterStyle::Flow : YAML::EmitterStyle::Block);
    return collection;
  }

  std::function<void(const YAML::Node&)> take_;
  YAML::Node root_;
  std::vector<Collection> open_;
  std::string tag_;
};

class NodeReader {
 public:
  NodeReader(const Position& position, EventSink& sink) : position_(position), sink_(sink) {}

  void write(const YAML::Node& node, std::size_t depth) {
    if (!node.IsDefined() || node.IsNull()) return put(EventKind::Scalar, "", Style::Plain);
    const std::string& tag = node.Tag();
    if (!tag.empty() && tag != "?" && tag != "!") put(EventKind::Tag, tag, Style::Plain);
    if (node.IsScalar()) return put(EventKind::Scalar, node.Scalar(), style_of(node));
    limits_.check_recursion(depth, position_, "a YAML::Node's collections");
    const Style style = node.Style() == YAML::EmitterStyle::Flow ? Style::Flow : Style::Block;
    put(node.IsMap() ? EventKind::MappingStart : EventKind::SequenceStart, "", style);
    for (const auto& entry : node) {
      if (node.IsMap()) write(entry.first, depth + 1);
      write(node.IsMap() ? entry.second : static_cast<const YAML::Node&>(entry), depth + 1);
    }
    put(node.IsMap() ? EventKind::MappingEnd : EventKind::SequenceEnd, "", style);
  }

 private:
  /// To yaml-cpp a scalar is never null, even if it reads "null" or is empty.
  static Style style_of(const YAML::Node& scalar) {
    const bool is_string =
        scalar.Tag() == "!" || plain_type(scalar.Scalar(), YamlVersion::V1_2) == ScalarType::Null;
    return is_string ? Style::DoubleQuoted : Style::Plain;
  }

  void put(EventKind kind, const std::string& text, Style style) {
    check_utf8(text, position_);
    const Event event{text, position_, kind, style};
    sink_.write({&event, 1});
  }

  Limits limits_;
  Position position_;
  EventSink& sink_;
};

}  // namespace

std::unique_ptr<EventSink> make_yaml_cpp_sink(std::function<void(const YAML::Node&)> take) {
  return std::make_unique<NodeBuilder>(std::move(take));
}

void write_yaml_cpp_node(const YAML::Node& node, const Position& position, EventSink& sink) {
  NodeReader(position, sink).write(node, 1);
}

}  // namespace yamlx
