// The part of `Parser` that reads assignments.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "validators/adl/language/parser.hpp"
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

void Parser::assignment(const Scope& scope, const Subject& subject, bool is_final) {
  Assignment result{subject.place, scope.aspect, subject.is_contextual, is_final};
  const Variable variable(model_, subject.place, *scope.aspect);
  check_assignable(result, variable, in_.position());
  const bool has_brackets = variable.is_array && accept("[");
  if (variable.is_array && !has_brackets && variable.kind != Kind::Reference)
    refuse(fmt::format(R"("[", since {} is an array)", subject.object->path()));
  do {
    result.values.push_back(value(scope, subject.place, variable));
  } while (has_brackets && accept(","));
  if (has_brackets && !accept("]")) refuse(R"("," or "]")");
  model_.add_assignment(std::move(result));
}

void Parser::check_assignable(const Assignment& assignment, const Variable& variable,
                              const Position& position) const {
  const Object& declaration = assignment.place.declaration();
  const BuiltIns& known = model_.built_ins();
  if (std::ranges::count(known.fixed, &declaration) > 0) {
    throw InputError(
        codes::final_value, position,
        fmt::format("an object's {} follows from its declaration, and cannot be assigned", declaration.name));
  }
  if (variable.kind == Kind::None)
    throw InputError(codes::wrong_type, position,
                     declaration.path() + " has no Syntax, so it takes no value");
  for (const Assignment* earlier = model_.last_assignment(assignment.place); earlier != nullptr;
       earlier = earlier->earlier) {
    if (earlier->is_shorthand || earlier->is_contextual != assignment.is_contextual ||
        (earlier->is_contextual && earlier->made_in != assignment.made_in))
      continue;
    refuse_because(
        codes::reassignment, position,
        fmt::format("{} has a value in {} already", declaration.name, assignment.place.owner->path()),
        *earlier);
  }
  // A reference may be narrowed, and each subtype may have a Syntax of its own.
  if (variable.kind == Kind::Reference || &declaration == known.syntax) return;
  if (const Assignment* const fixed = model_.find_assignment(
          assignment.place, *assignment.made_in, [](const Assignment& other) { return other.is_final; })) {
    refuse_because(
        codes::final_value, position,
        fmt::format(R"(the value of {} is final; one that is assigned with "~=" is not)", declaration.path()),
        *fixed);
  }
}

Value Parser::value(const Scope& scope, Place place, const Variable& variable) {
  if (variable.kind == Kind::RegularExpression) return regular_expression(scope);
  if (variable.kind != Kind::Reference) return literal(variable);
  const Position position = in_.position();
  Object& target = referenced(scope, place.declaration());
  if (const Assignment* const broken = broken_restriction(model_, place, *scope.aspect, target)) {
    refuse_because(codes::wrong_type, position,
                   fmt::format("expected {}, found {}", describe_restriction(*broken), target.path()),
                   *broken);
  }
  return {"", &target, nullptr, position};
}

Value Parser::literal(const Variable& variable) {
  const Position position = in_.position();
  const std::optional<std::size_t> size =
      variable.syntax->values.front().syntax->size_of_value(in_.rest(), position);
  if (!size)
    refuse(fmt::format(R"({} and then ";")",
                       variable.kind == Kind::String ? "a string in quotes" : variable.expectation()));
  const std::string_view text = in_.advance(*size);
  skip_gaps(in_);
  return {variable.kind == Kind::String ? unquoted(text, position) : std::string(text), nullptr, nullptr,
          position};
}

Value Parser::regular_expression(const Scope& scope) {
  const Position position = in_.position();
  Syntax* syntax = nullptr;
  if (is_at("/")) {
    syntax = &model_.add_syntax(in_);
    skip_gaps(in_);
  } else {
    const Found other = resolve(model_, scope, required_path("a regular expression between slashes"));
    const bool is_expression = other.object->is_a(*model_.built_ins().regular_expression);
    const Assignment* const copied = model_.effective(
        is_expression ? other.place() : Place{other.object, model_.built_ins().syntax}, *scope.aspect);
    if (copied == nullptr)
      throw InputError(codes::wrong_type, position, other.object->path() + " has no Syntax to copy");
    syntax = copied->values.front().syntax;
  }
  return {syntax->text(), nullptr, syntax, position};
}

Object& Parser::referenced(const Scope& scope, const Object& variable) {
  const Position position = in_.position();
  if (accept(":")) {
    const Path super = take_path(in_);
    Object& literal = add_subtype(
        scope, "",
        super.is_empty() ? *model_.built_ins().object : *resolve(model_, scope, super, &variable).object,
        position);
    body(scope, {&literal, {&literal}, false});
    return literal;
  }
  const Found found = resolve(model_, scope, required_path("an object's name"), &variable);
  return accept("[") ? array_member(scope, found) : *found.object;
}

// A literal is no object, so one is made that has it as its value.
Object& Parser::array_member(const Scope& scope, const Found& array) {
  const Position position = in_.position();
  std::string_view rest = in_.rest();
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) refuse("an index");
  accept(digits);
  if (!accept("]")) refuse(R"("]")");
  const Assignment* const values = Variable(model_, array.place(), *scope.aspect).is_array
                                       ? model_.effective(array.place(), *scope.aspect)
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
  model_.add_assignment({.place = {&holder}, .made_in = scope.aspect, .is_final = true, .values = {member}});
  return holder;
}

}  // namespace yamlx::adl
