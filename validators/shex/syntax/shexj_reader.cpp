// Reads both forms of ShExJ: with `ShapeDecl`, and the older one where a shape expression has its own "id".

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "validators/shex/syntax/syntaxes.hpp"
#include "validators/shex/syntax/term_parser.hpp"
#include "validators/text/characters.hpp"
#include "validators/text/json_object.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shex {
namespace {

using text::expect;
using text::JsonObject;
using text::text_of;
using ShapeKind = ShapeExpr::Kind;
using TripleKind = TripleExpr::Kind;
using ValueKind = ValueSetValue::Kind;
using Names = std::vector<std::string_view>;

/// The index of the node's text among the names.
template <typename List>
std::size_t choice_of(const TreeNode& node, const List& names) {
  const auto found = std::ranges::find(names, text_of(node));
  expect(found != names.end(), node, "one of " + listed(names));
  return static_cast<std::size_t>(found - names.begin());
}

std::uint64_t count_of(const TreeNode& node) {
  const std::uint64_t count = *text::json_checks.count(&node);
  expect(std::in_range<std::int64_t>(count), node, "a whole number from 0");
  return count;
}

class ShexjReader {
 public:
  explicit ShexjReader(const std::string& base) : base_(base) {}

  [[nodiscard]] Document schema(const TreeNode& node) const {
    JsonObject object(node);
    choice_of(object.required("type"), Names{"Schema"});
    object.optional("@context");
    Document document{base_};
    for (const TreeNode& import : object.list("imports"))
      document.imports.push_back({text_of(import), iri(import), import.position});
    document.start_actions = actions(object.list("startActs"));
    if (const TreeNode* const start = object.optional("start")) document.start = shape_expr(*start);
    for (const TreeNode& shape : object.list("shapes")) document.shapes.push_back(declaration(shape));
    for (const TreeNode& shape : object.list("shapes")) {
      const TreeNode& id = *shape.find("id");
      if (label(id) != id.text) document.written_labels.try_emplace(label(id), "<" + id.text + ">");
    }
    object.finish();
    return document;
  }

 private:
  [[nodiscard]] std::string iri(const TreeNode& node) const { return absolute(base_, text_of(node)); }
  [[nodiscard]] std::string label(const TreeNode& node) const {
    return text_of(node).starts_with("_:") ? node.text : iri(node);
  }

  [[nodiscard]] ShapeDecl declaration(const TreeNode& node) const {
    JsonObject object(node);
    const TreeNode& id = object.required("id");
    ShapeDecl declaration{label(id), object.flag("abstract"), id.position};
    const bool is_wrapped = text_of(object.required("type")) == "ShapeDecl";
    declaration.expression =
        is_wrapped ? shape_expr(object.required("shapeExpr")) : shape_expr(object, node.position);
    object.finish();
    return declaration;
  }

  [[nodiscard]] ShapeExpr shape_expr(const TreeNode& node) const {
    if (node.kind == EventKind::Scalar)
      return {.kind = ShapeKind::Reference, .position = node.position, .label = label(node)};
    JsonObject object(node);
    ShapeExpr expression = shape_expr(object, node.position);
    object.finish();
    return expression;
  }

  ShapeExpr shape_expr(JsonObject& object, const Position& position) const {
    ShapeExpr result{static_cast<ShapeKind>(choice_of(object.required("type"), shape_type_names)), position};
    if (result.kind == ShapeKind::Not) result.operands.push_back(shape_expr(object.required("shapeExpr")));
    if (result.kind == ShapeKind::NodeConstraint) result.constraint = node_constraint(object);
    if (result.kind == ShapeKind::And || result.kind == ShapeKind::Or) {
      for (const TreeNode& operand : object.list("shapeExprs", 1))
        result.operands.push_back(shape_expr(operand));
    }
    if (result.kind != ShapeKind::Shape) return result;
    for (const TreeNode& parent : object.list("extends")) result.operands.push_back(shape_expr(parent));
    result.is_closed = object.flag("closed");
    for (const TreeNode& predicate : object.list("extra")) result.extra.push_back(iri(predicate));
    if (const TreeNode* const expression = object.optional("expression"))
      result.expression = std::make_shared<TripleExpr>(triple_expr(*expression));
    result.annotations = annotations(object.list("annotations"));
    result.actions = actions(object.list("semActs"));
    return result;
  }

  std::unique_ptr<NodeConstraint> node_constraint(JsonObject& object) const {
    auto result = std::make_unique<NodeConstraint>();
    if (const TreeNode* const kind = object.optional("nodeKind")) {
      result->kind = static_cast<NodeConstraint::Kind>(choice_of(*kind, NodeConstraint::kind_names));
    }
    if (const TreeNode* const datatype = object.optional("datatype")) result->datatype = iri(*datatype);
    for (std::size_t index = 0; index < facet_names.size(); ++index) {
      const TreeNode* const number = object.optional(facet_names[index]);
      if (number == nullptr) continue;
      const auto facet = static_cast<Facet>(index);
      expect(is_number(number->type) && is_digit(number->value.back()), *number, "a number");
      result->facets.emplace_back(facet, is_bound(facet) ? number->value : std::to_string(count_of(*number)));
    }
    if (const TreeNode* const pattern = object.optional("pattern")) result->pattern = text_of(*pattern);
    if (const TreeNode* const flags = object.optional("flags")) {
      result->flags = text_of(*flags);
      expect(result->flags.find_first_not_of("smixq") == std::string::npos, *flags,
             "flags from s, m, i, x and q");
    }
    if (object.optional("values") != nullptr) result->values.emplace();
    for (const TreeNode& value : object.list("values")) result->values->push_back(value_set_value(value));
    return result;
  }

  [[nodiscard]] Value object_value(const TreeNode& node) const {
    if (node.kind == EventKind::Scalar) return {NodeKind::Iri, iri(node)};
    JsonObject object(node);
    Value literal{NodeKind::Literal, text_of(object.required("value"))};
    if (const TreeNode* const datatype = object.optional("type")) literal.datatype = iri(*datatype);
    if (const TreeNode* const language = object.optional("language"))
      literal.language = stem(*language, ValueKind::Language);
    if (literal.datatype == xsd_string || !literal.language.empty()) literal.datatype.clear();
    object.finish();
    return literal;
  }

  [[nodiscard]] std::string stem(const TreeNode& node, ValueKind kind) const {
    if (kind == ValueKind::Iri) return iri(node);
    if (kind == ValueKind::Literal) return text_of(node);
    expect(std::ranges::all_of(text_of(node),
                               [](char byte) { return text::is_alphanumeric(byte) || byte == '-'; }),
           node, "a language tag");
    return lower_case(node.text);
  }

  [[nodiscard]] ValueSetValue value_set_value(const TreeNode& node) const {
    if (node.kind == EventKind::Scalar || node.find("value") != nullptr) {
      return {node.kind == EventKind::Scalar ? ValueKind::Iri : ValueKind::Literal, object_value(node)};
    }
    JsonObject object(node);
    const Names types{"IriStem",          "LiteralStem",       "LanguageStem", "IriStemRange",
                      "LiteralStemRange", "LanguageStemRange", "Language"};
    const std::size_t type = choice_of(object.required("type"), types);
    const bool is_language = types[type] == "Language";
    ValueSetValue result{.kind = is_language ? ValueKind::Language : static_cast<ValueKind>(type % 3),
                         .is_stem = !is_language};
    const TreeNode& start = object.required(is_language ? "languageTag" : "stem");
    result.is_wildcard = result.is_stem && start.kind == EventKind::MappingStart;
    if (result.is_wildcard) {
      choice_of(JsonObject(start).required("type"), Names{"Wildcard"});
    } else {
      result.value.text = stem(start, result.kind);
    }
    for (const TreeNode& exclusion : object.list("exclusions")) {
      const bool is_stem = exclusion.kind != EventKind::Scalar;
      if (is_stem) choice_of(JsonObject(exclusion).required("type"), Names{types[type % 3]});
      result.exclusions.push_back(
          {stem(is_stem ? JsonObject(exclusion).required("stem") : exclusion, result.kind), is_stem});
    }
    object.finish();
    return result;
  }

  [[nodiscard]] TripleExpr triple_expr(const TreeNode& node) const {
    if (node.kind == EventKind::Scalar) return {TripleKind::Reference, node.position, label(node)};
    JsonObject object(node);
    TripleExpr result{static_cast<TripleKind>(choice_of(object.required("type"), triple_type_names)),
                      node.position};
    if (const TreeNode* const id = object.optional("id")) result.label = label(*id);
    if (result.kind == TripleKind::Constraint) {
      result.is_inverse = object.flag("inverse");
      result.predicate = iri(object.required("predicate"));
      if (const TreeNode* const value = object.optional("valueExpr"))
        result.value.push_back(shape_expr(*value));
    } else {
      for (const TreeNode& operand : object.list("expressions", 1))
        result.operands.push_back(triple_expr(operand));
    }
    const TreeNode* const min = object.optional("min");
    const TreeNode* const max = object.optional("max");
    if (min != nullptr || max != nullptr) result.cardinality.emplace();
    if (min != nullptr) result.cardinality->min = count_of(*min);
    if (max != nullptr) result.cardinality->max = max->value == "-1" ? Interval::unbounded : count_of(*max);
    if (result.cardinality && result.cardinality->is_empty())
      throw InputError(codes::syntax, node.position, R"("min" is above "max")");
    result.annotations = annotations(object.list("annotations"));
    result.actions = actions(object.list("semActs"));
    object.finish();
    return result;
  }

  [[nodiscard]] std::vector<Annotation> annotations(std::span<const TreeNode> nodes) const {
    std::vector<Annotation> result;
    for (const TreeNode& node : nodes) {
      JsonObject object(node);
      choice_of(object.required("type"), Names{"Annotation"});
      result.push_back({iri(object.required("predicate")), object_value(object.required("object"))});
      object.finish();
    }
    return result;
  }

  [[nodiscard]] std::vector<SemAct> actions(std::span<const TreeNode> nodes) const {
    std::vector<SemAct> result;
    for (const TreeNode& node : nodes) {
      JsonObject object(node);
      choice_of(object.required("type"), Names{"SemAct", "semAct"});
      SemAct& action = result.emplace_back(SemAct{iri(object.required("name")), std::nullopt, node.position});
      if (const TreeNode* const code = object.optional("code")) action.code = text_of(*code);
      object.finish();
    }
    return result;
  }

  const std::string& base_;
};

}  // namespace

Document read_shexj(const TreeNode& root, const std::string& base) {
  return ShexjReader(base).schema(root);
}

}  // namespace yamlx::shex
