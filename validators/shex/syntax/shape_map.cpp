#include "validators/shex/syntax/shape_map.hpp"

#include "validators/shex/syntax/term_parser.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::shex {
namespace {

using Selector = Association::Selector;

class ShapeMapParser {
 public:
  ShapeMapParser(Context& context, ByteSource& source, const Scope* data, const Scope& schema)
      : in_(context, source, ""), data_(data), schema_(schema) {
    in_.set_other_prefixes([this](const std::string& name) { return find_prefix(name); });
  }

  std::vector<Association> shape_map() {
    std::vector<Association> associations;
    while (!in_.is_at(Token::Kind::End)) {
      enter(false);
      if (in_.is_at("PREFIX") && in_.accept_base_or_prefix()) continue;
      associations.push_back(association());
      in_.accept(",");
    }
    return associations;
  }

 private:
  Association association() {
    Association result{.position = in_.position()};
    if (in_.accept("{")) {
      triple_pattern(result);
    } else {
      result.node = node();
    }
    // To the lexer, "@START" is a language tag.
    if (result.node && result.node->language == "start" && !in_.is_at("@") &&
        !in_.is_at(Token::Kind::LanguageTag)) {
      result.node->language.clear();
    } else if (in_.is_at(Token::Kind::LanguageTag) && in_.lexer().peek().text == "start") {
      in_.lexer().take();
    } else {
      if (!in_.accept("@")) in_.refuse(R"("@" and a shape's label or START)");
      enter(true);
      if (!in_.accept("START")) result.shape = in_.label();
    }
    return result;
  }

  void triple_pattern(Association& result) {
    result.selector = in_.accept("FOCUS") ? Selector::Subjects : Selector::Objects;
    if (result.selector == Selector::Objects && !in_.accept("_")) result.node = node();
    result.predicate = in_.predicate();
    if (result.selector == Selector::Objects) {
      in_.expect("FOCUS");
    } else if (!in_.accept("_")) {
      result.node = node();
    }
    in_.expect("}");
  }

  Value node() {
    if (in_.is_at_literal()) return in_.literal();
    if (in_.is_at(Token::Kind::BlankNode)) return {NodeKind::Blank, in_.lexer().take().text};
    return {NodeKind::Iri, in_.iri(R"(a node, or a pattern such as "{FOCUS a ex:Person}")")};
  }

  void enter(bool is_shape) {
    is_at_shape_ = is_shape;
    in_.set_base(is_shape || data_ == nullptr ? schema_.base : data_->base);
  }

  [[nodiscard]] std::optional<std::string> find_prefix(const std::string& name) const {
    for (const Scope* const scope : {is_at_shape_ ? &schema_ : data_, is_at_shape_ ? data_ : &schema_}) {
      if (scope == nullptr) continue;
      const auto found = std::find_if(scope->prefixes.rbegin(), scope->prefixes.rend(),
                                      [&name](const Prefix& prefix) { return prefix.name == name; });
      if (found != scope->prefixes.rend()) return found->iri;
    }
    return data_ == nullptr && !is_at_shape_ ? std::optional<std::string>("unknown:") : std::nullopt;
  }

  TermParser in_;
  const Scope* data_;
  const Scope& schema_;
  bool is_at_shape_ = false;
};

std::vector<Association> read_json(const TreeNode& root, const std::string& data_base,
                                   const std::string& schema_base) {
  std::vector<Association> associations;
  for (const TreeNode& entry : root.children) {
    const TreeNode* const node = entry.find("node");
    const TreeNode* const shape = entry.find("shape");
    if (node == nullptr || shape == nullptr || node->type != ScalarType::String ||
        shape->type != ScalarType::String) {
      throw InputError(codes::syntax, entry.position,
                       R"(expected an object with the strings "node" and "shape")");
    }
    Association& association = associations.emplace_back(Association{.position = entry.position});
    association.node = node->text.starts_with("_:") ? Value{NodeKind::Blank, node->text.substr(2)}
                                                    : Value{NodeKind::Iri, absolute(data_base, node->text)};
    if (shape->text != "START")
      association.shape = shape->text.starts_with("_:") ? shape->text : absolute(schema_base, shape->text);
  }
  return associations;
}

}  // namespace

std::vector<Association> read_shape_map(Context& context, const ShapeMapText& map, const Scope* data,
                                        const Scope& schema) {
  TextSource source(map.text, map.name);
  const std::size_t first = map.text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && map.text[first] == '[') {
    return read_json(read_tree(context, source).root, data != nullptr ? data->base : schema.base,
                     schema.base);
  }
  return ShapeMapParser(context, source, data, schema).shape_map();
}

}  // namespace yamlx::shex
