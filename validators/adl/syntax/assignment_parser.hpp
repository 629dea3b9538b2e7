#pragma once

#include "validators/adl/model/variable.hpp"
#include "validators/adl/syntax/tokens.hpp"

namespace yamlx::adl {

class Parser;

/// An object that is being defined, and where a value for it goes.
struct Subject {
  Object* object = nullptr;
  Cell cell;
  bool is_contextual = false;
};

/// Reads what follows "=" or "~=" into the model. The variable's Syntax tells where a literal ends.
class AssignmentParser {
 public:
  /// `parser` reads the objects that are written as values.
  AssignmentParser(Model& model, Tokens& in, Parser& parser)
      : model_(model), in_(in), parser_(parser), matcher_(model.limits()) {}

  void read(const Scope& scope, const Subject& subject, bool is_final);

 private:
  void check_assignable(const Assignment& assignment, const Variable& variable,
                        const Position& position) const;
  Value value(const Scope& scope, Cell cell, const Variable& variable);
  Value literal(const Variable& variable);
  Value regular_expression(const Scope& scope);
  Object& referenced(const Scope& scope, const Object& variable);
  Object& array_member(const Scope& scope, const Found& array);

  Model& model_;
  Tokens& in_;
  Parser& parser_;
  PatternMatcher matcher_;
};

}  // namespace yamlx::adl
