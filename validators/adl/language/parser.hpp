#pragma once

#include <string_view>

#include "validators/adl/language/path.hpp"
#include "validators/adl/model/variable.hpp"

namespace yamlx::adl {

/// Reads definitions into the model as it goes, since what a value looks like depends on those before it.
class Parser {
 public:
  Parser(Model& model, const text::Cursor& start) : model_(model), in_(start) {}

  /// Returns the last top-level object, or null if there is none. Throws `InputError`.
  Object* file(const Scope& scope);

 private:
  /// An object that is being defined, and where a value for it goes.
  struct Subject {
    Object* object = nullptr;
    Place place;
    bool is_contextual = false;
  };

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

  // In values.cpp.
  void assignment(const Scope& scope, const Subject& subject, bool is_final);
  void check_assignable(const Assignment& assignment, const Variable& variable,
                        const Position& position) const;
  Value value(const Scope& scope, Place place, const Variable& variable);
  Value literal(const Variable& variable);
  Value regular_expression(const Scope& scope);
  Object& referenced(const Scope& scope, const Object& variable);
  Object& array_member(const Scope& scope, const Found& array);

  [[nodiscard]] bool is_at(std::string_view mark) const { return in_.rest().starts_with(mark); }
  [[nodiscard]] bool is_at_assignment() const { return is_at("~=") || (is_at("=") && !is_at("=>")); }
  bool accept(std::string_view mark);
  Path required_path(std::string_view expected);
  [[noreturn]] void refuse(std::string_view expected) const;

  Model& model_;
  text::Cursor in_;
  std::size_t depth_ = 0;
};

}  // namespace yamlx::adl
