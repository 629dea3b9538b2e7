#include "validators/shex/syntax/syntaxes.hpp"
#include "validators/text/json_writer.hpp"

namespace yamlx::shex {
namespace {

class ShexjWriter : text::JsonWriter {
 public:
  using JsonWriter::JsonWriter;

  void write(const Document& document) {
    open('{');
    text("@context", "http://www.w3.org/ns/shex.jsonld");
    text("type", "Schema");
    list("imports", document.imports);
    list("startActs", document.start_actions);
    if (document.start) member("start", *document.start);
    list("shapes", document.shapes);
    close('}');
  }

 private:
  void put(const std::string& text) { string(text); }
  void put(const Import& import) { put(import.reference); }

  void put(const ShapeDecl& declaration) {
    open_object("ShapeDecl");
    text("id", declaration.label);
    flag("abstract", declaration.is_abstract);
    member("shapeExpr", declaration.expression);
    close('}');
  }

  void put(const ShapeExpr& expression) {
    if (expression.kind == ShapeExpr::Kind::Reference) return put(expression.label);
    open_object(shape_type_names.at(static_cast<std::size_t>(expression.kind)));
    if (expression.kind == ShapeExpr::Kind::Not) {
      member("shapeExpr", expression.operands.front());
    } else {
      list(expression.kind == ShapeExpr::Kind::Shape ? "extends" : "shapeExprs", expression.operands);
    }
    if (expression.constraint) put_members(*expression.constraint);
    flag("closed", expression.is_closed);
    list("extra", expression.extra);
    if (expression.expression) member("expression", *expression.expression);
    list("annotations", expression.annotations);
    list("semActs", expression.actions);
    close('}');
  }

  void put_members(const NodeConstraint& constraint) {
    if (constraint.kind)
      text("nodeKind", NodeConstraint::kind_names.at(static_cast<std::size_t>(*constraint.kind)));
    if (!constraint.datatype.empty()) text("datatype", constraint.datatype);
    for (const auto& [facet, number] : constraint.facets)
      bare(facet_names.at(static_cast<std::size_t>(facet)), number);
    if (constraint.pattern) text("pattern", *constraint.pattern);
    if (!constraint.flags.empty()) text("flags", constraint.flags);
    if (constraint.values)
      constraint.values->empty() ? bare("values", "[]") : list("values", *constraint.values);
  }

  void put(const ValueSetValue& value) {
    const std::string kind(value_kind_names.at(static_cast<std::size_t>(value.kind)));
    if (!value.is_stem && value.kind != ValueSetValue::Kind::Language) return put(value.value);
    const bool is_range = value.is_wildcard || !value.exclusions.empty();
    open_object(kind + (value.is_stem ? "Stem" : "") + (is_range ? "Range" : ""));
    value.is_wildcard ? bare("stem", R"({"type": "Wildcard"})")
                      : text(value.is_stem ? "stem" : "languageTag", value.value.text);
    if (!value.exclusions.empty()) {
      array("exclusions", value.exclusions, [&](const ValueSetValue::Exclusion& exclusion) {
        exclusion.is_stem ? put(ValueSetValue{value.kind, {.text = exclusion.text}, true})
                          : put(exclusion.text);
      });
    }
    close('}');
  }

  void put(const Value& value) {
    if (value.kind != NodeKind::Literal) return put(value.text);
    open('{');
    text("value", value.text);
    if (!value.datatype.empty()) text("type", value.datatype);
    if (!value.language.empty()) text("language", value.language);
    close('}');
  }

  void put(const TripleExpr& expression) {
    if (expression.kind == TripleExpr::Kind::Reference) return put(expression.label);
    open_object(triple_type_names.at(static_cast<std::size_t>(expression.kind)));
    if (!expression.label.empty()) text("id", expression.label);
    flag("inverse", expression.is_inverse);
    if (expression.kind == TripleExpr::Kind::Constraint) text("predicate", expression.predicate);
    for (const ShapeExpr& value : expression.value) member("valueExpr", value);
    list("expressions", expression.operands);
    if (const std::optional<Interval>& range = expression.cardinality) {
      bare("min", std::to_string(range->min));
      bare("max", range->max == Interval::unbounded ? "-1" : std::to_string(range->max));
    }
    list("annotations", expression.annotations);
    list("semActs", expression.actions);
    close('}');
  }

  void put(const Annotation& annotation) {
    open_object("Annotation");
    text("predicate", annotation.predicate);
    member("object", annotation.object);
    close('}');
  }

  void put(const SemAct& action) {
    open_object("SemAct");
    text("name", action.name);
    if (action.code) text("code", *action.code);
    close('}');
  }

  template <typename Item>
  void member(std::string_view name, const Item& item) {
    key(name);
    put(item);
  }

  template <typename Item>
  void list(std::string_view name, const std::vector<Item>& items) {
    if (!items.empty()) array(name, items, [this](const Item& item) { put(item); });
  }

  void open_object(std::string_view type) {
    open('{');
    text("type", type);
  }
};

}  // namespace

void write_shexj(const Document& document, Output& output) {
  ShexjWriter(output).write(document);
}

}  // namespace yamlx::shex
