#pragma once

#include <optional>

#include "expression/syntax.hpp"

namespace yamlx::annotations::expression {

/// Evaluates the nodes of an expression in the expander's current scopes. It throws `Mistake`.
class Interpreter {
 public:
  Interpreter(Workspace& work, Functions& functions) : work_(work), functions_(functions) {}

  Datum evaluate(const Node& node);

  /// The node of the template that a name or a path leads to, if it is one and does.
  std::optional<Value> locate(const Node& node);

 private:
  std::optional<Value> find_name(const Node& name);
  Datum evaluate_name(const Node& name);
  Datum evaluate_child(const Node& node);
  std::optional<Datum> field_of_local(const Node& name, std::string_view key);
  Datum evaluate_container(const Node& operand);
  bool evaluate_comparison(const Node& node);
  Datum evaluate_logical(const Node& node);
  Datum evaluate_call(const Node& node);
  Datum evaluate_other(const Node& node);

  Workspace& work_;
  Functions& functions_;
};

}  // namespace yamlx::annotations::expression
