#include "validators/adl/syntax/assignment_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "validators/adl/syntax/parser.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::adl {
namespace {

using Kind = Variable::Kind;

[[noreturn]] void refuse_because(Code code, const Position& position, std::string message,
                                 const Assignment& cause) {
  Diagnostic problem{code, position, std::move(message)};
  if (!cause.is_built_in) problem.notes.push_back({cause.values.front().position, "that is assigned here"});
  throw InputError(problem);
}

std::string unquoted(std::string_view literal, const Position& position) {
  std::string text;
  for (text::Cursor in(literal.substr(1, literal.size() - 2), position); !in.rest().empty();) {
    text += in.advance(in.rest().find('\\'));
    if (in.rest().empty()) break;
    const std::optional<char32_t> character = take_escape(in);
    if (!character)
      throw InputError(codes::syntax, position, "an escape in this string is no Unicode character");
    text += utf8_of(*character);
  }
  return text;
}

}  // namespace

void AssignmentParser::read(const Scope& scope, const Subject& subject, bool is_final) {
  Assignment result{subject.cell, scope.aspect, subject.is_contextual, is_final};
  const Variable variable(model_, subject.cell, *scope.aspect);
  check_assignable(result, variable, in_.position());
  const bool has_brackets = variable.is_array && in_.accept("[");
  if (variable.is_array && !has_brackets && variable.kind != Kind::Reference)
    in_.refuse_other_than(fmt::format(R"("[", since {} is an array)", subject.object->path()));
  do {
    result.values.push_back(value(scope, subject.cell, variable));
  } while (has_brackets && in_.accept(","));
  if (has_brackets && !in_.accept("]")) in_.refuse_other_than(R"("," or "]")");
  model_.add_assignment(std::move(result));
}

void AssignmentParser::check_assignable(const Assignment& assignment, const Variable& variable,
                                        const Position& position) const {
  const Object& declaration = assignment.cell.declaration();
  const BuiltIns& known = model_.built_ins();
  if (std::ranges::count(known.fixed, &declaration) > 0) {
    throw InputError(
        codes::final_value, position,
        fmt::format("an object's {} follows from its declaration, and cannot be assigned", declaration.name));
  }
  if (variable.kind == Kind::None)
    throw InputError(codes::wrong_type, position,
                     declaration.path() + " has no Syntax, so it takes no value");
  for (const Assignment* earlier = model_.last_assignment(assignment.cell); earlier != nullptr;
       earlier = earlier->earlier) {
    if (earlier->is_shorthand || earlier->is_contextual != assignment.is_contextual ||
        (earlier->is_contextual && earlier->made_in != assignment.made_in))
      continue;
    refuse_because(
        codes::reassignment, position,
        fmt::format("{} has a value in {} already", declaration.name, assignment.cell.owner->path()),
        *earlier);
  }
  // A reference may be narrowed, and each subtype may have a Syntax of its own.
  if (variable.kind == Kind::Reference || &declaration == known.syntax) return;
  if (const Assignment* const fixed = model_.find_assignment(
          assignment.cell, *assignment.made_in, [](const Assignment& other) { return other.is_final; })) {
    refuse_because(
        codes::final_value, position,
        fmt::format(R"(the value of {} is final; one that is assigned with "~=" is not)", declaration.path()),
        *fixed);
  }
}

Value AssignmentParser::value(const Scope& scope, Cell cell, const Variable& variable) {
  if (variable.kind == Kind::RegularExpression) return regular_expression(scope);
  if (variable.kind != Kind::Reference) return literal(variable);
  const Position position = in_.position();
  Object& target = referenced(scope, cell.declaration());
  if (const Assignment* const broken = broken_restriction(model_, cell, *scope.aspect, target)) {
    refuse_because(codes::wrong_type, position,
                   fmt::format("expected {}, found {}", describe_restriction(*broken), target.path()),
                   *broken);
  }
  return {"", &target, nullptr, position};
}

Value AssignmentParser::literal(const Variable& variable) {
  const Position position = in_.position();
  const std::optional<std::size_t> size =
      variable.syntax->values.front().syntax->size_of_value(in_.rest(), position, matcher_);
  if (!size)
    in_.refuse_other_than(fmt::format(
        R"({} and then ";")", variable.kind == Kind::String ? "a string in quotes" : variable.expectation()));
  const std::string_view text = in_.advance(*size);
  skip_gaps(in_);
  return {variable.kind == Kind::String ? unquoted(text, position) : std::string(text), nullptr, nullptr,
          position};
}

Value AssignmentParser::regular_expression(const Scope& scope) {
  const Position position = in_.position();
  Syntax* syntax = nullptr;
  if (in_.is_at("/")) {
    syntax = &model_.add_syntax(in_);
    skip_gaps(in_);
  } else {
    const Found other = resolve(model_, scope, in_.required_path("a regular expression between slashes"));
    const bool is_expression = other.object->is_a(*model_.built_ins().regular_expression);
    const Assignment* const copied = model_.effective(
        is_expression ? other.cell() : Cell{other.object, model_.built_ins().syntax}, *scope.aspect);
    if (copied == nullptr)
      throw InputError(codes::wrong_type, position, other.object->path() + " has no Syntax to copy");
    syntax = copied->values.front().syntax;
  }
  return {syntax->text(), nullptr, syntax, position};
}

Object& AssignmentParser::referenced(const Scope& scope, const Object& variable) {
  const Position position = in_.position();
  if (in_.accept(":")) return parser_.object_literal(scope, variable, position);
  const Found found = resolve(model_, scope, in_.required_path("an object's name"), &variable);
  return in_.accept("[") ? array_member(scope, found) : *found.object;
}

// A literal is no object, so one is made that has it as its value.
Object& AssignmentParser::array_member(const Scope& scope, const Found& array) {
  const Position position = in_.position();
  std::string_view rest = in_.rest();
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) in_.refuse_other_than("an index");
  in_.accept(digits);
  if (!in_.accept("]")) in_.refuse_other_than(R"("]")");
  const Assignment* const values = Variable(model_, array.cell(), *scope.aspect).is_array
                                       ? model_.effective(array.cell(), *scope.aspect)
                                       : nullptr;
  std::size_t index = 0;
  if (values == nullptr || values->is_shorthand ||
      std::from_chars(digits.begin(), digits.end(), index).ec != std::errc() ||
      index >= values->values.size()) {
    throw InputError(
        codes::unknown_name, position,
        fmt::format("{} has no member {}; the first of an array is 0", array.object->path(), digits));
  }
  const Value& member = values->values[index];
  if (member.object != nullptr) return *member.object;
  Object& holder = model_.add_object("", scope.current(), *array.object->super, position);
  model_.add_assignment({.cell = {&holder}, .made_in = scope.aspect, .is_final = true, .values = {member}});
  return holder;
}

}  // namespace yamlx::adl
