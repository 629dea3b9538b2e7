// ShExR is ShExJ read as JSON-LD. So the graph is turned back into that tree, for ShExJ's reader.

#include <algorithm>
#include <map>
#include <set>

#include "validators/shex/syntax/syntaxes.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/schema_source.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {
namespace {

constexpr std::string_view shex_namespace = "http://www.w3.org/ns/shex#";

struct Arc {
  std::string name;  ///< the predicate without ShEx's or RDF's namespace
  Value object;
  Position position;
  std::size_t number = 0;  ///< in the order of the text
};

using Description = std::vector<Arc>;

const Arc* find(const Description& description, std::string_view name) {
  const auto found = std::ranges::find(description, name, &Arc::name);
  return found == description.end() ? nullptr : &*found;
}

std::string id_of(const Value& node) {
  return node.kind == NodeKind::Blank ? "_:" + node.text : node.text;
}

TreeNode string_node(std::string text, const Position& position) {
  return {.type = ScalarType::String, .position = position, .text = std::move(text)};
}

void add_member(TreeNode& object, const std::string& key, TreeNode value) {
  object.children.push_back(string_node(key, value.position));
  object.children.push_back(std::move(value));
}

class ShexrReader final : public RdfSink {
 public:
  ShexrReader(const Limits& limits, std::vector<Prefix>& prefixes) : limits_(limits), prefixes_(prefixes) {}

  void add_prefix(std::string_view name, std::string_view iri) override {
    if (iri != shex_namespace) prefixes_.push_back({std::string(name), std::string(iri)});
  }

  void add(const RdfStatement& statement) override {
    const auto& [subject, predicate, object, subject_position, position] = statement;
    last_position_ = position;
    if (!predicate.starts_with(shex_namespace) && !predicate.starts_with(rdf_namespace)) return;
    charge(subject.text.size() + object.text.size(), position);
    const Value value = Value::of(object);
    const Arc arc{std::string(predicate.substr(predicate.find('#') + 1)), value, position, ++arcs_};
    const std::string id = id_of({subject.kind, std::string(subject.text)});
    descriptions_[id].push_back(arc);
    if (value.kind != NodeKind::Literal && (arc.name == "expression" || arc.name == "first"))
      uses_[id_of(value)].push_back(arc.number);
    if (arc.name != "type" || value.text != std::string(shex_namespace) + "Schema") return;
    if (std::exchange(schema_, id))
      throw InputError(codes::syntax, position, "expected one sx:Schema, found a second");
  }

  TreeNode tree() {
    if (!schema_)
      throw InputError(
          codes::syntax, last_position_,
          "this graph has no SHACL shape, and no node of the type sx:Schema, as ShEx in RDF has");
    const Description& schema = descriptions_.at(*schema_);
    if (const Arc* const shapes = find(schema, "shapes")) {
      for (const Arc* const shape : items_of(*shapes)) declared_.insert(id_of(shape->object));
    }
    return object(schema, "");
  }

 private:
  TreeNode object(const Description& description, const std::string& id) {
    const Position& position = description.front().position;
    limits_.check_recursion(++depth_, position, "a schema's expressions");
    TreeNode node{EventKind::MappingStart, ScalarType::Unresolved, Style::Plain, position};
    if (!id.empty()) add_member(node, "id", string_node(id, position));
    std::map<std::string, TreeNode> arrays;
    for (const Arc& arc : description) {
      const std::string key = arc.name == "annotation" || arc.name == "exclusion" ? arc.name + "s" : arc.name;
      if (!is_array(key)) {
        if (node.find(key) != nullptr)
          throw InputError(codes::syntax, arc.position,
                           "expected one value of " + in_quotes(key) + ", found a second");
        add_member(node, key, value(arc, key));
        continue;
      }
      TreeNode& array = arrays
                            .try_emplace(key, TreeNode{EventKind::SequenceStart, ScalarType::Unresolved,
                                                       Style::Plain, arc.position})
                            .first->second;
      for (const Arc* const item : items_of(arc)) array.children.push_back(value(*item, key));
    }
    for (auto& [key, array] : arrays) add_member(node, key, std::move(array));
    --depth_;
    return node;
  }

  static bool is_array(std::string_view key) {
    const std::set<std::string_view> keys{"imports",    "startActs",   "shapes",      "shapeExprs",
                                          "extends",    "extra",       "expressions", "values",
                                          "exclusions", "annotations", "semActs"};
    return keys.contains(key);
  }

  /// Those of a collection, or else the value itself.
  std::vector<const Arc*> items_of(const Arc& start) {
    std::vector<const Arc*> items;
    for (const Arc* rest = &start; rest->object.text != rdf_nil;) {
      const auto cell = descriptions_.find(id_of(rest->object));
      const Arc* const first = cell == descriptions_.end() ? nullptr : find(cell->second, "first");
      if (first == nullptr && rest == &start) return {&start};
      if (first == nullptr || find(cell->second, "rest") == nullptr || items.size() > arcs_) {
        throw InputError(codes::syntax, start.position, "this collection has no end");
      }
      items.push_back(first);
      rest = find(cell->second, "rest");
    }
    return items;
  }

  TreeNode value(const Arc& arc, const std::string& key) {
    charge(arc.object.text.size(), arc.position);
    if (arc.object.kind == NodeKind::Literal)
      return key == "values" || key == "object" ? object_literal(arc) : scalar(arc);
    const std::string id = id_of(arc.object);
    if ((key == "type" || key == "nodeKind") && id.starts_with(shex_namespace)) {
      return string_node(id.substr(shex_namespace.size()), arc.position);
    }
    const auto description = descriptions_.find(id);
    if (description == descriptions_.end()) return string_node(id, arc.position);
    const bool is_triple_expr = key == "expression" || key == "expressions";
    if (key == "shapes") return object(description->second, id);
    if (declared_.contains(id)) return string_node(id, arc.position);
    if (!is_triple_expr) {
      const bool is_shape_expr =
          key == "start" || key == "valueExpr" || key.starts_with("shapeExpr") || key == "extends";
      return is_shape_expr || arc.object.kind == NodeKind::Blank ? object(description->second, "")
                                                                 : string_node(id, arc.position);
    }
    if (is_unlabelled(arc.object.node())) return object(description->second, "");
    return defines(arc, description->second) && defined_.insert(id).second ? object(description->second, id)
                                                                           : string_node(id, arc.position);
  }

  /// A graph does not say which use of a labelled triple expression is its definition. It is taken to be the
  /// last one before its description, or else the first.
  bool defines(const Arc& use, const Description& description) const {
    const std::vector<std::size_t>& uses = uses_.at(id_of(use.object));
    const auto later = std::ranges::lower_bound(uses, description.front().number);
    return use.number == (later == uses.begin() ? uses.front() : later[-1]);
  }

  static TreeNode scalar(const Arc& arc) {
    TreeNode node = string_node(arc.object.text, arc.position);
    if (arc.object.datatype.empty()) return node;
    node.type = plain_type(node.text, YamlVersion::V1_2);
    std::string buffer;
    node.value = canonical_text(node.head(), buffer);
    return node;
  }

  static TreeNode object_literal(const Arc& arc) {
    TreeNode node{EventKind::MappingStart, ScalarType::Unresolved, Style::Plain, arc.position};
    add_member(node, "value", string_node(arc.object.text, arc.position));
    if (!arc.object.datatype.empty())
      add_member(node, "type", string_node(arc.object.datatype, arc.position));
    if (!arc.object.language.empty())
      add_member(node, "language", string_node(arc.object.language, arc.position));
    return node;
  }

  void charge(std::size_t text_size, const Position& position) {
    size_ += 2 * (sizeof(TreeNode) + text_size);
    if (size_ > limits_.max_schema_size()) Limits::refuse_schema_size(position);
  }

  const Limits& limits_;
  std::vector<Prefix>& prefixes_;
  std::map<std::string, Description> descriptions_;
  /// The arcs that may have a node as a triple expression.
  std::map<std::string, std::vector<std::size_t>> uses_;
  std::optional<std::string> schema_;
  std::set<std::string> declared_;
  std::set<std::string> defined_;
  std::size_t arcs_ = 0;
  std::size_t depth_ = 0;
  std::uint64_t size_ = 0;
  Position last_position_;
};

}  // namespace

TreeNode shexr_tree(Context& context, ByteSource& source, const std::string& base,
                    std::vector<Prefix>& prefixes) {
  ShexrReader reader(context.limits(), prefixes);
  TextSource turtle(SchemaSource(context, source, context.limits().max_schema_size()).decoded(),
                    source.name());
  read_rdf(context, turtle, {RdfSyntax::Turtle, base}, reader);
  return reader.tree();
}

}  // namespace yamlx::shex
