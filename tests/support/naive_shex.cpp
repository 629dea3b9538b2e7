#include "support/naive_shex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace yamlx::test {
namespace {

using Value = RandomSchema::Value;
using Expression = RandomSchema::Expression;
using Shape = RandomSchema::Shape;
using Typing = std::set<std::pair<std::string, unsigned>>;

/// Sets of a node's triples, as bit masks.
using Subsets = std::set<unsigned>;

constexpr unsigned many = 99;

std::string text_of(const Value& value) {
  switch (value.kind) {
    case Value::Kind::Any: return ".";
    case Value::Kind::Digits: return fmt::format("[{} {}]", value.first, value.second);
    case Value::Kind::Shape: return fmt::format("@:S{}", value.first);
    case Value::Kind::NotShape: return fmt::format("NOT @:S{}", value.first);
    default: return fmt::format("@:S{} OR @:S{}", value.first, value.second);
  }
}

std::string text_of(const Expression& expression) {
  std::vector<std::string> operands;
  operands.reserve(expression.operands.size());
  for (const Expression& operand : expression.operands) operands.push_back(text_of(operand));
  const std::string body =
      operands.empty() ? fmt::format("{}:{} {}", expression.is_inverse ? "^" : "", expression.kind,
                                     text_of(expression.value))
                       : fmt::format("({})", fmt::join(operands, expression.kind == ';' ? " ; " : " | "));
  return fmt::format("{} {{{},{}}}", body, expression.min,
                     expression.max == many ? "" : std::to_string(expression.max));
}

Subsets disjoint_unions(const Subsets& left, const Subsets& right) {
  Subsets result;
  for (const unsigned first : left) {
    for (const unsigned second : right) {
      if ((first & second) == 0) result.insert(first | second);
    }
  }
  return result;
}

class Neighbourhood {
 public:
  Neighbourhood(const std::string& node, const std::set<NaiveTriple>& graph, const Typing& typing)
      : node_(node), typing_(typing) {
    std::ranges::copy_if(graph, std::back_inserter(triples_), [&node](const NaiveTriple& triple) {
      return triple.subject == node || triple.object == node;
    });
  }

  [[nodiscard]] bool matches(const Shape& shape, const std::vector<Expression>& parent) const {
    const Expression all{
        .operands = {shape.expression, {.operands = shape.extends ? parent : std::vector<Expression>{}}}};
    Subsets inherited;
    for (unsigned share = 0; share < 1U << triples_.size(); ++share) {
      if ((share & ~matching(all.operands[1])) != 0) continue;
      if (std::ranges::all_of(all.operands[1].operands, [&](const Expression& part) {
            return has_match(subsets_of(part), {part}, share);
          })) {
        inherited.insert(share);
      }
    }
    return has_match(disjoint_unions(subsets_of(shape.expression), inherited),
                     {all, shape.is_closed, shape.extra}, (1U << triples_.size()) - 1);
  }

 private:
  [[nodiscard]] bool has_match(const Subsets& matches, const Shape& shape, unsigned available) const {
    unsigned required = 0;
    for (unsigned index = 0; index < triples_.size(); ++index) {
      const NaiveTriple& triple = triples_[index];
      const bool is_excused =
          triple.predicate == shape.extra && (matching(shape.expression) >> index & 1U) == 0;
      if (triple.subject == node_ &&
          (mentions(shape.expression, triple.predicate) ? !is_excused : shape.is_closed))
        required |= 1U << index;
    }
    return std::ranges::any_of(matches, [&](unsigned matched) {
      return (matched & ~available) == 0 && (required & available & ~matched) == 0;
    });
  }

  static bool mentions(const Expression& expression, char predicate) {
    return (expression.kind == predicate && !expression.is_inverse) ||
           std::ranges::any_of(expression.operands, [predicate](const Expression& operand) {
             return mentions(operand, predicate);
           });
  }

  /// The triples that match some constraint in it.
  [[nodiscard]] unsigned matching(const Expression& expression) const {
    unsigned result = 0;
    for (const Expression& operand : expression.operands) result |= matching(operand);
    for (unsigned index = 0; index < triples_.size(); ++index) {
      const auto& [subject, predicate, object] = triples_[index];
      const bool is_inverse = expression.is_inverse;
      if (predicate == expression.kind && (is_inverse ? object : subject) == node_ &&
          satisfies(is_inverse ? subject : object, expression.value)) {
        result |= 1U << index;
      }
    }
    return result;
  }

  [[nodiscard]] bool satisfies(const std::string& node, const Value& value) const {
    switch (value.kind) {
      case Value::Kind::Any: return true;
      case Value::Kind::Digits:
        return node == std::to_string(value.first) || node == std::to_string(value.second);
      case Value::Kind::Shape: return typing_.contains({node, value.first});
      case Value::Kind::NotShape: return !typing_.contains({node, value.first});
      default: return typing_.contains({node, value.first}) || typing_.contains({node, value.second});
    }
  }

  [[nodiscard]] Subsets subsets_of(const Expression& expression) const {
    Subsets once = expression.kind == ';' ? Subsets{0} : Subsets{};
    for (const Expression& operand : expression.operands) {
      expression.kind == ';' ? static_cast<void>(once = disjoint_unions(once, subsets_of(operand)))
                             : once.merge(subsets_of(operand));
    }
    for (unsigned bit = 1, single = expression.operands.empty() ? matching(expression) : 0; bit <= single;
         bit *= 2) {
      if ((single & bit) != 0) once.insert(bit);
    }
    Subsets result;
    Subsets repeated{0};
    for (unsigned turns = 0; turns <= std::min<std::size_t>(expression.max, triples_.size() + expression.min);
         ++turns) {
      if (turns >= expression.min) result.insert(repeated.begin(), repeated.end());
      repeated = disjoint_unions(repeated, once);
    }
    return result;
  }

  const std::string& node_;
  const Typing& typing_;
  std::vector<NaiveTriple> triples_;
};

}  // namespace

RandomSchema::RandomSchema(unsigned seed) : random_(seed), has_inverse_(below(4) == 0) {
  for (unsigned count = 1 + below(2); count > 0; --count) parent_.push_back(expression(1, 2, 0));
  for (unsigned number = 0; number < 4; ++number) {
    const char extra = below(3) == 0 ? "vpq"[below(number < 2 ? 1 : 3)] : '\0';
    shapes_.push_back({expression(0, number < 2 ? 2 : 4, extra), below(6) == 0, extra,
                       number >= 2 && !has_inverse_ && below(3) == 0});
  }
}

Expression RandomSchema::expression(unsigned depth, unsigned shapes_in_reach, char extra) {
  constexpr std::array<std::pair<unsigned, unsigned>, 9> cardinalities{
      {{1, 1}, {1, 1}, {0, 1}, {0, many}, {0, many}, {1, many}, {0, 2}, {2, 3}, {0, 0}}};
  const auto [min, max] = cardinalities.at(below(depth == 0 ? 5 : cardinalities.size()));
  Expression result{.kind = "pqv"[below(3)], .min = min, .max = max};
  if (depth == 0 || (depth < 3 && below(3) == 0)) {
    result.kind = below(3) == 0 ? '|' : ';';
    for (unsigned count = 2 + below(2); count > 0; --count)
      result.operands.push_back(expression(depth + 1, shapes_in_reach, extra));
    return result;
  }
  result.is_inverse = has_inverse_ && below(4) == 0;
  const unsigned reach = result.kind == extra ? 2 : shapes_in_reach;
  if (below(4) == 0) return result;
  if (result.kind == 'v') {
    result.value = {Value::Kind::Digits, below(3), below(3)};
  } else if (shapes_in_reach > 2 && below(4) == 0) {
    result.value = {Value::Kind::NotShape, below(2)};
  } else {
    result.value = {below(4) == 0 ? Value::Kind::EitherShape : Value::Kind::Shape, below(reach),
                    below(reach)};
  }
  return result;
}

std::string RandomSchema::text() const {
  std::string text = "start = @:S3\nABSTRACT :P { " + text_of(parent_.front()) + " }";
  if (parent_.size() > 1) text += " AND { " + text_of(parent_.back()) + " }";
  for (std::size_t number = 0; number < shapes_.size(); ++number) {
    const Shape& shape = shapes_[number];
    text += fmt::format("\n:S{} {}{}{}{{ {} }}", number, shape.extends ? "EXTENDS @:P " : "",
                        shape.is_closed ? "CLOSED " : "",
                        shape.extra != 0 ? fmt::format("EXTRA :{} ", shape.extra) : "",
                        text_of(shape.expression));
  }
  return text;
}

bool RandomSchema::is_satisfied_by(const std::string& node, const std::set<NaiveTriple>& graph) const {
  Typing typing;
  for (const unsigned first : {0U, 2U}) {
    for (const unsigned shape : {first, first + 1}) {
      typing.emplace(node, shape);
      for (const NaiveTriple& triple : graph)
        typing.insert({{triple.subject, shape}, {triple.object, shape}});
    }
    const auto fails = [&](const auto& pair) {
      return pair.second >= first &&
             !Neighbourhood(pair.first, graph, typing).matches(shapes_[pair.second], parent_);
    };
    while (std::erase_if(typing, fails) > 0) {
    }
  }
  return typing.contains({node, 3});
}

}  // namespace yamlx::test
