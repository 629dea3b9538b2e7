#pragma once

#include <string>
#include <vector>

#include "validators/graph/term_writer.hpp"
#include "validators/shex/syntax/schema.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx::shex {

/// Writes terms and expressions as ShExC.
class ShexcWriter : public graph::TermWriter {
 public:
  /// Given in place of an indentation, this keeps an expression on one line.
  static constexpr std::size_t one_line = std::string::npos;

  using Labels = std::map<std::string, std::string, std::less<>>;

  /// It keeps the spellings in `written_labels`, which must outlive it.
  explicit ShexcWriter(graph::TermWriter terms, const Labels* written_labels = nullptr)
      : TermWriter(std::move(terms)), written_labels_(written_labels) {}

  void write(const Document& document, Output& output) const;

  // These are on one line, for messages.
  [[nodiscard]] std::string label(std::string_view text) const;
  [[nodiscard]] std::string expression(const ShapeExpr& expression) const {
    return shape_expression(expression, one_line);
  }
  [[nodiscard]] std::string expression(const TripleExpr& expression) const {
    return triple_expression(expression, one_line);
  }
  [[nodiscard]] std::string value_set(const std::vector<ValueSetValue>& values) const;
  [[nodiscard]] static std::string pattern(const NodeConstraint& constraint);

 private:
  [[nodiscard]] std::string shape_expression(const ShapeExpr& expression, std::size_t indent) const;
  [[nodiscard]] std::string operand(const ShapeExpr& expression, std::size_t indent) const;
  [[nodiscard]] std::string inline_expression(const ShapeExpr& expression, std::size_t indent) const;
  [[nodiscard]] std::string shape(const ShapeExpr& shape, std::size_t indent) const;
  [[nodiscard]] std::vector<std::string> node_constraint(const NodeConstraint& constraint) const;
  [[nodiscard]] std::string value_set_value(const ValueSetValue& value) const;
  [[nodiscard]] std::string triple_expression(const TripleExpr& expression, std::size_t indent) const;
  [[nodiscard]] std::string group(const TripleExpr& group, std::size_t indent) const;
  [[nodiscard]] std::string suffix(const std::vector<Annotation>& annotations,
                                   const std::vector<SemAct>& actions) const;

  const Labels* written_labels_;
};

}  // namespace yamlx::shex
