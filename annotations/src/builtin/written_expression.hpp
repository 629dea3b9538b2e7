#pragma once

#include <memory>
#include <string>

#include "expander.hpp"

namespace yamlx::annotations {

/// A scalar of the template that is, or has, expressions. They point into it for their messages.
class ExpressionSource : Pinned {
 public:
  ExpressionSource(Expander& expander, const TapeNode& scalar)
      : text_(scalar.text()),
        scalar_{text_, expander.position_of(scalar), EventKind::Scalar, scalar.style()} {}

  [[nodiscard]] const Event& scalar() const { return scalar_; }

 private:
  std::string text_;
  Event scalar_;
};

/// The expression that is the whole of a parameter or an operand.
class WrittenExpression {
 public:
  WrittenExpression(Call& call, const Template& node)
      : source_(call.expander(), checked(call, node.node())),
        written_(call.expander().expressions().compile(source_.scalar(), 0, std::string_view::npos,
                                                       hint_for(call, node.node()))) {}

  [[nodiscard]] const expression::Written& written() const { return written_; }

 private:
  static const TapeNode& checked(Call& call, const TapeNode& node) {
    const Position position = call.expander().position_of(node);
    if (starts_collection(node.kind()))
      call.fail(position, "expects an expression, but YAML reads this as a collection; put quotes around it");
    if (node.kind() != EventKind::Scalar)
      call.fail(position,
                "expects an expression that is written here, with names that have no \"*\"; a value is never "
                "evaluated");
    if (node.has_tag())
      call.fail(position, R"(expects an expression, but YAML reads "!" as a tag; write "not")");
    return node;
  }

  /// Among parameters, ")" has ended the scalar that it was meant to be in.
  static std::string_view hint_for(Call& call, const TapeNode& node) {
    return call.parameter_count() > 0 && node.style() == Style::Plain
               ? "; put quotes around an expression that has brackets or commas"
               : "";
  }

  ExpressionSource source_;
  expression::Written written_;
};

}  // namespace yamlx::annotations
