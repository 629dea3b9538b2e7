#pragma once

#include <string>

#include "validators/shacl/check/evaluator.hpp"

namespace yamlx::shacl {

/// A fault, with all that its finding says.
struct Result {
  Fault fault{};
  Reached focus{};
  const Shape* shape = nullptr;
  Handle<Node> holder{};         ///< whose value the focus is, if it has been reached as one
  const Shape* role = nullptr;   ///< the property shape that has led from the holder to it
  const Shape* outer = nullptr;  ///< whose result it is the cause of, if it is no result itself
};

/// Puts results into words.
class Wording {
 public:
  Wording(const Shapes& shapes, const Graph& graph, const graph::Scope& data)
      : graph_(graph), shapes_(shapes), writer_(shapes.source.writer().prefixes(), data) {}

  /// What was expected and what was found, after the shape's own message if it has one.
  [[nodiscard]] std::string message(const Result& result) const;

  /// For the note at the constraint.
  [[nodiscard]] std::string rule(const Shape& shape) const;

  /// What SHACL's report has of it, as the predicates and objects of a Turtle statement.
  [[nodiscard]] std::string statements(const Result& result, const std::string& message) const;

 private:
  [[nodiscard]] std::string complaint(const Result& result) const;
  [[nodiscard]] std::string about_count(const Result& result) const;
  [[nodiscard]] std::string about_pair(const Result& result) const;
  [[nodiscard]] std::string about_closed(const Result& result) const;
  [[nodiscard]] std::string expectation(const Constraint& constraint, std::size_t depth = 0) const;
  [[nodiscard]] std::string summary(const Shape& shape, std::size_t depth) const;
  [[nodiscard]] std::string place(const Result& result) const;
  [[nodiscard]] std::string name(Handle<Node> node) const;

  const Graph& graph_;
  const Shapes& shapes_;
  graph::TermWriter writer_;
};

}  // namespace yamlx::shacl
