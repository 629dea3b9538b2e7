// The functions are named after the grammar's productions. An *inline* shape has no annotations or actions of
// its own: those that follow it belong to its triple constraint.

#include "validators/shex/syntax/node_constraint_parser.hpp"
#include "validators/shex/syntax/syntaxes.hpp"

namespace yamlx::shex {
namespace {

using ShapeKind = ShapeExpr::Kind;
using TripleKind = TripleExpr::Kind;

enum class Form : std::uint8_t { Full, Inline };

ShapeExpr joined(ShapeKind kind, std::vector<ShapeExpr> operands) {
  if (operands.size() == 1) return std::move(operands.front());
  const Position position = operands.front().position;
  return {kind, position, std::move(operands)};
}

class ShexcParser {
 public:
  ShexcParser(Context& context, ByteSource& source, const std::string& base)
      : limits_(context.limits()), base_(base), in_(context, source, base) {}

  Document shex_doc() {
    Document document;
    in_.watch_labels([&document](const std::string& label, std::string_view written) {
      document.written_labels.try_emplace(label, written);
    });
    while (!in_.is_at(Token::Kind::End)) {
      if (in_.accept_base_or_prefix()) continue;
      const Position position = in_.position();
      if (in_.accept("IMPORT")) {
        document.imports.push_back(import_decl());
      } else if (in_.is_at("%") && document.shapes.empty() && !document.start) {
        semantic_actions(document.start_actions);
      } else if (in_.accept("START")) {
        if (document.start) throw InputError(codes::syntax, position, "the start shape is given twice");
        in_.expect("=");
        document.start = shape_expression(Form::Inline);
      } else {
        document.shapes.push_back(shape_expr_decl());
      }
    }
    document.base = in_.base();
    document.prefixes = in_.prefixes();
    return document;
  }

 private:
  Import import_decl() {
    const Token written = in_.lexer().peek();
    const std::string iri = in_.iri();
    return {written.kind == Token::Kind::Iri && in_.base() == base_ ? written.text : iri, iri,
            written.position};
  }

  ShapeDecl shape_expr_decl() {
    ShapeDecl declaration;
    declaration.is_abstract = in_.accept("ABSTRACT");
    declaration.position = in_.position();
    declaration.label = in_.label();
    const Position position = in_.position();
    declaration.expression =
        in_.accept("EXTERNAL") ? ShapeExpr{ShapeKind::External, position} : shape_expression(Form::Full);
    return declaration;
  }

  ShapeExpr shape_expression(Form form) {
    check_depth(++depth_);
    std::vector<ShapeExpr> operands;
    do {
      operands.push_back(shape_and(form));
    } while (in_.accept("OR"));
    --depth_;
    return joined(ShapeKind::Or, std::move(operands));
  }

  ShapeExpr shape_and(Form form) {
    std::vector<ShapeExpr> operands;
    do {
      const Position position = in_.position();
      if (in_.accept("NOT")) {
        std::vector<ShapeExpr> parts;
        shape_atom(form, parts);
        operands.push_back({ShapeKind::Not, position});
        operands.back().operands.push_back(joined(ShapeKind::And, std::move(parts)));
      } else {
        shape_atom(form, operands);
      }
    } while (in_.accept("AND"));
    return joined(ShapeKind::And, std::move(operands));
  }

  /// Appends one part, or a node constraint and a shape.
  void shape_atom(Form form, std::vector<ShapeExpr>& parts) {
    const Position position = in_.position();
    if (in_.accept("(")) {
      parts.push_back(shape_expression(Form::Full));
      in_.expect(")");
    } else if (in_.accept(".")) {
      parts.push_back({ShapeKind::Shape, position});
    } else if (is_at_shape_or_ref()) {
      parts.push_back(shape_or_ref(form));
      node_constraint(parse_non_literal_constraint, parts);
    } else if (node_constraint(parse_non_literal_constraint, parts)) {
      if (is_at_shape_or_ref()) parts.push_back(shape_or_ref(form));
    } else if (!node_constraint(parse_literal_constraint, parts)) {
      in_.refuse(R"(a shape expression, or "." for any node)");
    }
  }

  bool node_constraint(decltype(parse_literal_constraint) parse, std::vector<ShapeExpr>& parts) {
    ShapeExpr expression{ShapeKind::NodeConstraint, in_.position()};
    expression.constraint = parse(in_);
    if (!expression.constraint) return false;
    parts.push_back(std::move(expression));
    return true;
  }

  bool is_at_shape_or_ref() {
    return in_.is_at("@") || in_.is_at("EXTENDS") || in_.is_at("EXTRA") || in_.is_at("CLOSED") ||
           (in_.is_at("{") && !in_.lexer().is_at_repeat_range());
  }

  ShapeExpr shape_or_ref(Form form) { return in_.is_at("@") ? shape_ref() : shape_definition(form); }

  ShapeExpr shape_ref() {
    const Position position = in_.position();
    in_.expect("@");
    return {.kind = ShapeKind::Reference, .position = position, .label = in_.label()};
  }

  ShapeExpr shape_definition(Form form) {
    ShapeExpr shape{ShapeKind::Shape, in_.position()};
    while (!in_.accept("{")) {
      if (in_.accept("CLOSED")) {
        shape.is_closed = true;
      } else if (in_.accept("EXTENDS")) {
        do {
          in_.is_at("(") ? shape_atom(form, shape.operands) : shape.operands.push_back(shape_ref());
        } while (in_.is_at("@"));
      } else if (in_.accept("EXTRA")) {
        do {
          shape.extra.push_back(in_.predicate());
        } while (in_.is_at_predicate());
      } else {
        in_.refuse(R"("{")");
      }
    }
    if (!in_.is_at("}")) shape.expression = std::make_shared<TripleExpr>(triple_expression());
    if (!in_.accept("}")) in_.refuse(R"(";", "|" or "}")");
    if (form == Form::Full) annotations_and_actions(shape.annotations, shape.actions);
    return shape;
  }

  TripleExpr triple_expression() {
    check_depth(++depth_);
    TripleExpr one_of{TripleKind::OneOf, in_.position()};
    do {
      TripleExpr each_of{TripleKind::EachOf, in_.position()};
      do {
        each_of.operands.push_back(unary_triple_expr());
      } while (in_.accept(";") && !in_.is_at("|") && !in_.is_at(")") && !in_.is_at("}"));
      one_of.operands.push_back(std::move(each_of.operands.size() == 1 ? each_of.operands.front() : each_of));
    } while (in_.accept("|"));
    --depth_;
    return std::move(one_of.operands.size() == 1 ? one_of.operands.front() : one_of);
  }

  TripleExpr unary_triple_expr() {
    const Position position = in_.position();
    if (in_.accept("&")) return {TripleKind::Reference, position, in_.label()};
    const std::string label = in_.accept("$") ? in_.label() : "";
    TripleExpr expression = in_.accept("(") ? bracketed_triple_expr(!label.empty()) : triple_constraint();
    if (!label.empty()) expression.label = label;
    expression.position = position;
    return expression;
  }

  // What follows the bracket goes to the expression in it, unless that would change or lose something.
  TripleExpr bracketed_triple_expr(bool has_label) {
    TripleExpr inner = triple_expression();
    if (!in_.accept(")")) in_.refuse(R"*(";", "|" or ")")*");
    TripleExpr outer{TripleKind::EachOf, inner.position};
    outer.cardinality = cardinality();
    annotations_and_actions(outer.annotations, outer.actions);
    const bool adds = has_label || outer.cardinality || !outer.annotations.empty() || !outer.actions.empty();
    if ((adds && !inner.label.empty()) || (outer.cardinality && inner.cardinality)) {
      outer.operands.push_back(std::move(inner));
      return outer;
    }
    if (outer.cardinality) inner.cardinality = outer.cardinality;
    inner.annotations.insert(inner.annotations.end(), outer.annotations.begin(), outer.annotations.end());
    inner.actions.insert(inner.actions.end(), outer.actions.begin(), outer.actions.end());
    return inner;
  }

  TripleExpr triple_constraint() {
    TripleExpr constraint;
    constraint.is_inverse = in_.accept("^");
    constraint.predicate = in_.predicate();
    const bool starts_with_dot = in_.is_at(".");
    ShapeExpr value = shape_expression(Form::Inline);
    if (!starts_with_dot || value.kind != ShapeKind::Shape) constraint.value.push_back(std::move(value));
    constraint.cardinality = cardinality();
    annotations_and_actions(constraint.annotations, constraint.actions);
    return constraint;
  }

  std::optional<Interval> cardinality() {
    if (in_.accept("*")) return Interval{0, Interval::unbounded};
    if (in_.accept("+")) return Interval{1, Interval::unbounded};
    if (in_.accept("?")) return Interval{0, 1};
    const Position position = in_.position();
    if (!in_.accept("{")) return std::nullopt;
    Interval range;
    range.min = range.max = in_.count();
    if (in_.accept(",")) range.max = in_.accept("*") || in_.is_at("}") ? Interval::unbounded : in_.count();
    in_.expect("}");
    if (range.is_empty()) throw InputError(codes::syntax, position, "the least number is above the greatest");
    return range;
  }

  void annotations_and_actions(std::vector<Annotation>& annotations, std::vector<SemAct>& actions) {
    while (in_.accept("//")) {
      std::string predicate = in_.predicate();
      annotations.push_back(
          {std::move(predicate),
           in_.is_at_literal() ? in_.literal() : Value{NodeKind::Iri, in_.iri("an IRI or a literal")}});
    }
    semantic_actions(actions);
  }

  void semantic_actions(std::vector<SemAct>& actions) {
    for (Position position = in_.position(); in_.accept("%"); position = in_.position()) {
      SemAct& action =
          actions.emplace_back(SemAct{in_.iri("the IRI of an extension"), std::nullopt, position});
      action.code = in_.lexer().take_code();
      if (!action.code) in_.expect("%");
    }
  }

  void check_depth(std::size_t depth) {
    limits_.check_recursion(depth, in_.position(), "a schema's expressions");
  }

  const Limits& limits_;
  const std::string& base_;
  TermParser in_;
  std::size_t depth_ = 0;
};

}  // namespace

Document read_shexc(Context& context, ByteSource& source, const std::string& base) {
  return ShexcParser(context, source, base).shex_doc();
}

}  // namespace yamlx::shex
