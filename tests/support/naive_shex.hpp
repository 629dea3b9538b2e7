#pragma once

// Random ShEx schemas, and their meaning by the letter of the specification: every partition is tried.

#include <random>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace yamlx::test {

/// A node is a number if it is a literal.
struct NaiveTriple {
  std::string subject;
  char predicate;
  std::string object;

  friend bool operator<(const NaiveTriple& left, const NaiveTriple& right) {
    return std::tie(left.subject, left.predicate, left.object) <
           std::tie(right.subject, right.predicate, right.object);
  }
};

/// The shapes S0 to S3 over the predicates p, q and v. S2 and S3 may negate the others, and extend P. S3 is
/// the start.
class RandomSchema {
 public:
  explicit RandomSchema(unsigned seed);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool is_satisfied_by(const std::string& node, const std::set<NaiveTriple>& graph) const;

  struct Value {
    enum class Kind : std::uint8_t { Any, Digits, Shape, NotShape, EitherShape };
    Kind kind = Kind::Any;
    unsigned first = 0;
    unsigned second = 0;
  };

  struct Expression {
    char kind = ';';  ///< or '|', or a predicate
    bool is_inverse = false;
    unsigned min = 1;
    unsigned max = 1;
    Value value{};
    std::vector<Expression> operands{};
  };

  struct Shape {
    Expression expression;
    bool is_closed = false;
    char extra = 0;
    bool extends = false;
  };

 private:
  unsigned below(unsigned end) { return static_cast<unsigned>(random_() % end); }
  Expression expression(unsigned depth, unsigned shapes_in_reach, char extra);

  std::mt19937 random_;
  bool has_inverse_;
  std::vector<Shape> shapes_;
  std::vector<Expression> parent_;  ///< the shapes that P is the AND of
};

}  // namespace yamlx::test
