#pragma once

#include "validators/adl/syntax/assignment_parser.hpp"

namespace yamlx::adl {

/// Reads definitions into the model as it goes, since what a value looks like depends on those before it.
class Parser : Pinned {
 public:
  Parser(Model& model, const text::Cursor& start) : model_(model), in_(start) {}

  /// Returns the last top-level object, or null if there is none. Throws `InputError`.
  Object* file(const Scope& scope);

  /// An anonymous object as a value of the variable, after its ":".
  Object& object_literal(const Scope& scope, const Object& variable, const Position& position);

 private:
  Object* definitions(const Scope& scope);
  Object* definition(const Scope& scope);
  Subject declaration(const Scope& scope, const Path& path);
  Subject reference(const Scope& scope, Path path);
  Subject mention(const Scope& scope, const Path& path);
  void alias(const Scope& scope, const Path& path);

  /// Blocks, "[]" and an assignment, in any order. True if the last was a block.
  bool body(const Scope& scope, const Subject& subject);

  Scope scope_of_owner(const Scope& scope, Path path) const;
  Object& declare(const Scope& owner, const Path& path, const Object* super, const Position& super_position);
  Object& add_subtype(const Scope& scope, std::string name, const Object& super, const Position& position);

  Model& model_;
  Tokens in_;
  AssignmentParser assignments_{model_, in_, *this};
  std::size_t depth_ = 0;
};

}  // namespace yamlx::adl
