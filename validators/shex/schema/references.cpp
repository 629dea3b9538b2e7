// Walks everything that is asked of one node without following an arc. That must end, and soon enough for the
// call stack. There are two walks: under EXTENDS a reference means its definition, else its alternatives.

#include <fmt/core.h>

#include <array>

#include "validators/shex/schema/passes.hpp"

namespace yamlx::shex {
namespace {

using Kind = Expression::Kind;

class ReferenceCheck {
 public:
  ReferenceCheck(CompiledSchema& schema, validators::SchemaErrors& errors)
      : schema_(schema), errors_(errors), heights_(schema.expressions.size()) {}

  void run() {
    for (const Expression& expression : schema_.expressions) {
      if (expression.kind == Kind::Reference) height_of(*expression.definition, Use::Whole, 0);
      height_of(expression, Use::Whole, 0);
    }
  }

 private:
  enum class Use : std::uint8_t { Whole, Extended };

  static constexpr std::size_t unknown = 0;
  static constexpr std::size_t in_progress = std::numeric_limits<std::size_t>::max();

  std::size_t height_of(const Expression& expression, Use use, std::size_t depth) {
    std::size_t& height = heights_[expression.number].at(static_cast<std::size_t>(use));
    if (height == in_progress) {
      const Expression& declared = *schema_.references.at(expression.label);
      errors_.add({codes::cyclic_label, declared.position,
                   schema_.writer.label(declared.label) +
                       " is defined by itself, with no triple constraint between"});
      return 0;
    }
    // A reference and what it stands for count as one level.
    schema_.limits.check_recursion((depth + height) / 2, expression.position, "references and expressions");
    if (height != unknown) return height;
    if (expression.kind == Kind::External && use == Use::Extended)
      errors_.add({codes::external_shape, expression.position, "an EXTERNAL shape cannot be extended"});
    height = in_progress;
    std::size_t below = 0;
    bool& reads_arcs = schema_.expressions[expression.number].reads_arcs;
    reads_arcs |= expression.kind == Kind::Shape;
    const bool is_definition = expression.kind == Kind::Reference && use == Use::Extended;
    for (const Expression* const operand :
         is_definition ? std::span(&expression.definition, 1) : std::span(expression.operands)) {
      below = std::max(below,
                       height_of(*operand, expression.kind == Kind::Shape ? Use::Extended : use, depth + 1));
      reads_arcs |= operand->reads_arcs;
    }
    return height = below + 1;
  }

  CompiledSchema& schema_;
  validators::SchemaErrors& errors_;
  std::vector<std::array<std::size_t, 2>> heights_;  ///< by expression and use
};

}  // namespace

void check_references(CompiledSchema& schema, validators::SchemaErrors& errors) {
  ReferenceCheck(schema, errors).run();
}

}  // namespace yamlx::shex
