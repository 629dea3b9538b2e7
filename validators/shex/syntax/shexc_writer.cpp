#include "validators/shex/syntax/shexc_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "validators/text/characters.hpp"
#include "validators/values/datatype.hpp"
#include "validators/values/xpath_pattern.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::shex {
namespace {

using ShapeKind = ShapeExpr::Kind;
using TripleKind = TripleExpr::Kind;
using Parts = std::vector<std::string>;

std::string gap(std::size_t indent) {
  return indent == ShexcWriter::one_line ? " " : '\n' + std::string(indent, ' ');
}

std::size_t deeper(std::size_t indent) {
  return indent == ShexcWriter::one_line ? indent : indent + 2;
}

std::string keyword(std::string_view name) {
  std::string result(name);
  for (char& letter : result) letter = upper_case(letter);
  return result;
}

std::string cardinality(const std::optional<Interval>& range) {
  if (!range) return "";
  if (*range == Interval{0, 1}) return " ?";
  if (range->max == Interval::unbounded)
    return range->min <= 1 ? (range->min == 0 ? " *" : " +") : fmt::format(" {{{},}}", range->min);
  return range->min == range->max ? fmt::format(" {{{}}}", range->min)
                                  : fmt::format(" {{{},{}}}", range->min, range->max);
}

/// Whether an annotation or action of a shape in it could be taken for its triple constraint's.
bool has_suffix(const ShapeExpr& expression) {
  if (expression.kind == ShapeKind::Shape)
    return !expression.annotations.empty() || !expression.actions.empty();
  return std::ranges::any_of(expression.operands, has_suffix);
}

}  // namespace

void ShexcWriter::write(const Document& document, Output& output) const {
  for (const Prefix& prefix : prefixes())
    output.put(fmt::format("PREFIX {}: {}\n", prefix.name, bracketed(prefix.iri)));
  for (const Import& import : document.imports)
    output.put(fmt::format("IMPORT {}\n", bracketed(import.reference)));
  if (!document.start_actions.empty()) output.put("\n" + suffix({}, document.start_actions).substr(1) + "\n");
  if (document.start) output.put(fmt::format("\nstart = {}\n", inline_expression(*document.start, 0)));
  for (const ShapeDecl& shape : document.shapes) {
    output.put(fmt::format("\n{}{} {}\n", shape.is_abstract ? "ABSTRACT " : "", label(shape.label),
                           shape_expression(shape.expression, 0)));
  }
}

std::string ShexcWriter::label(std::string_view text) const {
  if (written_labels_ != nullptr && written_labels_->contains(text))
    return written_labels_->find(text)->second;
  return text.starts_with("_:") ? std::string(text) : iri(text);
}

std::string ShexcWriter::shape_expression(const ShapeExpr& expression, std::size_t indent) const {
  switch (expression.kind) {
    case ShapeKind::Reference: return "@" + label(expression.label);
    case ShapeKind::External: return "EXTERNAL";
    case ShapeKind::Shape: return shape(expression, indent);
    case ShapeKind::NodeConstraint:
      return fmt::format("{}", fmt::join(node_constraint(*expression.constraint), " AND "));
    case ShapeKind::Not: return "NOT " + operand(expression.operands.front(), indent);
    default: break;
  }
  Parts parts;
  for (const ShapeExpr& part : expression.operands) {
    parts.push_back(part.kind == ShapeKind::Not ? shape_expression(part, indent) : operand(part, indent));
  }
  return fmt::format("{}", fmt::join(parts, expression.kind == ShapeKind::And ? " AND " : " OR "));
}

std::string ShexcWriter::operand(const ShapeExpr& expression, std::size_t indent) const {
  const bool is_compound =
      expression.kind == ShapeKind::Or || expression.kind == ShapeKind::And ||
      expression.kind == ShapeKind::Not ||
      (expression.kind == ShapeKind::NodeConstraint && node_constraint(*expression.constraint).size() > 1);
  return is_compound ? "(" + shape_expression(expression, indent) + ")"
                     : shape_expression(expression, indent);
}

std::string ShexcWriter::inline_expression(const ShapeExpr& expression, std::size_t indent) const {
  return has_suffix(expression) ? "(" + shape_expression(expression, indent) + ")"
                                : shape_expression(expression, indent);
}

std::string ShexcWriter::shape(const ShapeExpr& shape, std::size_t indent) const {
  std::string text;
  for (const ShapeExpr& parent : shape.operands) {
    text += fmt::format(fmt::runtime(parent.kind == ShapeKind::Reference ? "EXTENDS {} " : "EXTENDS ({}) "),
                        shape_expression(parent, indent));
  }
  if (!shape.extra.empty()) text += "EXTRA ";
  for (const std::string& extra : shape.extra) text += predicate(extra) + " ";
  if (shape.is_closed) text += "CLOSED ";
  if (!shape.expression) return text + "{ }" + suffix(shape.annotations, shape.actions);
  const TripleExpr& body = *shape.expression;
  const bool is_bare_group = body.operands.size() > 1 && body.label.empty() && !body.cardinality &&
                             body.annotations.empty() && body.actions.empty();
  const std::size_t inner = deeper(indent);
  return fmt::format("{}{{{}{}{}}}{}", text, gap(inner),
                     is_bare_group ? group(body, inner) : triple_expression(body, inner), gap(indent),
                     suffix(shape.annotations, shape.actions));
}

/// ShExJ can say more in one constraint than ShExC, which then needs several.
Parts ShexcWriter::node_constraint(const NodeConstraint& constraint) const {
  Parts parts;
  if (constraint.kind)
    parts.push_back(keyword(NodeConstraint::kind_names.at(static_cast<std::size_t>(*constraint.kind))));
  if (!constraint.datatype.empty()) parts.push_back(iri(constraint.datatype));
  if (constraint.values) parts.push_back(value_set(*constraint.values));
  Parts facets;
  bool stand_alone = parts.empty();
  for (const auto& [facet, number] : constraint.facets) {
    facets.push_back(keyword(facet_names.at(static_cast<std::size_t>(facet))) + " " + number);
    stand_alone |= is_numeric(facet) && !constraint.values &&
                   (constraint.datatype.empty() ? constraint.kind != NodeConstraint::Kind::Literal
                                                : !values::Datatype(constraint.datatype).is_numeric());
  }
  if (constraint.pattern) facets.push_back(pattern(constraint));
  if (facets.empty()) return parts.empty() ? Parts{"."} : parts;
  (stand_alone ? parts.emplace_back() : parts.back() += ' ') += fmt::format("{}", fmt::join(facets, " "));
  return parts;
}

std::string ShexcWriter::pattern(const NodeConstraint& constraint) {
  const std::string_view pattern = constraint.pattern->empty() ? std::string_view(".*") : *constraint.pattern;
  std::string text = "/";
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char byte = pattern[at];
    const bool is_own_escape =
        byte == '\\' && at + 1 < pattern.size() && values::is_xpath_escape(pattern[at + 1]);
    if (is_own_escape) {
      text += {byte, pattern[++at]};
    } else if (byte == '\\' || static_cast<unsigned char>(byte) < ' ' || (byte == '*' && at == 0)) {
      text += fmt::format("\\u{:04X}", static_cast<int>(byte));
    } else {
      text += byte == '/' ? "\\/" : std::string(1, byte);
    }
  }
  return text + "/" + constraint.flags;
}

std::string ShexcWriter::value_set(const std::vector<ValueSetValue>& values) const {
  Parts parts;
  for (const ValueSetValue& value : values) parts.push_back(value_set_value(value));
  return fmt::format("[{}]", fmt::join(parts, " "));
}

std::string ShexcWriter::value_set_value(const ValueSetValue& value) const {
  const auto spelt = [&](const std::string& text) {
    if (value.kind == ValueSetValue::Kind::Language) return "@" + text;
    return value.kind == ValueSetValue::Kind::Iri ? iri(text) : double_quoted(text);
  };
  if (!value.is_stem)
    return value.kind == ValueSetValue::Kind::Literal ? term(value.value.node()) : spelt(value.value.text);
  std::string text = value.is_wildcard ? "." : spelt(value.value.text) + "~";
  for (const ValueSetValue::Exclusion& exclusion : value.exclusions) {
    text += fmt::format(" - {}{}", spelt(exclusion.text), exclusion.is_stem ? "~" : "");
  }
  return text;
}

std::string ShexcWriter::triple_expression(const TripleExpr& expression, std::size_t indent) const {
  if (expression.kind == TripleKind::Reference) return "&" + label(expression.label);
  std::string text = expression.label.empty() ? "" : "$" + label(expression.label) + " ";
  if (expression.kind == TripleKind::Constraint) {
    text += fmt::format("{}{} {}", expression.is_inverse ? "^" : "", predicate(expression.predicate),
                        expression.value.empty() ? "." : inline_expression(expression.value.front(), indent));
  } else {
    text += fmt::format("({}{}{})", gap(deeper(indent)), group(expression, deeper(indent)), gap(indent));
  }
  return text + cardinality(expression.cardinality) + suffix(expression.annotations, expression.actions);
}

std::string ShexcWriter::group(const TripleExpr& group, std::size_t indent) const {
  Parts parts;
  for (const TripleExpr& part : group.operands) parts.push_back(triple_expression(part, indent));
  return fmt::format("{}", fmt::join(parts, (group.kind == TripleKind::EachOf ? " ;" : " |") + gap(indent)));
}

std::string ShexcWriter::suffix(const std::vector<Annotation>& annotations,
                                const std::vector<SemAct>& actions) const {
  std::string text;
  for (const Annotation& annotation : annotations) {
    text += fmt::format(" // {} {}", predicate(annotation.predicate), term(annotation.object.node()));
  }
  for (const SemAct& action : actions) {
    text.append(" %").append(iri(action.name)).append(action.code ? "{" : " %");
    if (action.code) text.append(replaced(*action.code, {{'%', "\\%"}, {'\\', "\\\\"}})).append("%}");
  }
  return text;
}

}  // namespace yamlx::shex
