#include "validators/adl/model/variable.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {
namespace {

using values::Number;

/// A Syntax may put a sign of its own around the number, as in "$45.96".
std::optional<Number> number_in(std::string_view text) {
  if (const std::optional<Number> number = Number::parse(text)) return number;
  text.remove_prefix(std::min(text.find_first_of("+-.0123456789"), text.size()));
  return Number::parse(text.substr(0, text.find_last_of("0123456789") + 1));
}

bool is_true(const Model& model, Cell flag, const Object& aspect) {
  return flag.variable != nullptr &&
         model.effective(flag, aspect)->values.front().object == model.built_ins().true_value;
}

}  // namespace

Variable::Variable(const Model& model, Cell cell, const Object& aspect) {
  const BuiltIns& known = model.built_ins();
  const Object& declaration = cell.declaration();
  is_array = is_true(model, {&declaration, known.is_array}, aspect);
  for (const Object* type = &declaration; type != nullptr; type = type->super) is_array |= type->is_array;
  if (declaration.is_a(*known.reference) || declaration.is_a(*known.regular_expression)) {
    kind = declaration.is_a(*known.reference) ? Kind::Reference : Kind::RegularExpression;
    return;
  }
  // One that is of its parent's own type, like Number's Minimum, is written as its owner is.
  const bool is_like_owner = cell.variable != nullptr && declaration.super == declaration.parent &&
                             model.last_assignment({&declaration, known.syntax}) == nullptr;
  syntax = model.effective({is_like_owner ? cell.owner : &declaration, known.syntax}, aspect);
  if (syntax != nullptr)
    kind = syntax->values.front().syntax == known.string_syntax ? Kind::String : Kind::Literal;
  is_number = kind == Kind::Literal && known.number != nullptr && declaration.is_a(*known.number);
}

std::string Variable::expectation() const {
  switch (kind) {
    case Kind::None: return "a mapping";
    case Kind::String: return "a string";
    case Kind::Reference: return "an object's name";
    case Kind::RegularExpression: return "a regular expression";
    case Kind::Literal: break;
  }
  const std::string& type = syntax->cell.owner->name;
  return syntax->is_built_in ? (type == "Integer" ? "an " : "a ") + type
                             : "a match of " + abridged(syntax->values.front().text);
}

Parameters::Parameters(const Model& model, const Object& variable, const Object& aspect) {
  const auto text_of = [&](const Object* parameter) {
    const Assignment* const assignment = model.effective({&variable, parameter}, aspect);
    return assignment == nullptr ? std::string_view() : assignment->values.front().text;
  };
  const auto range = [](std::string_view min, std::string_view max) {
    return Range{{number_in(min), number_in(max)}, min, max};
  };
  const BuiltIns& known = model.built_ins();
  number_ = range(text_of(known.minimum), text_of(known.maximum));
  length_ = range(text_of(known.min_length), text_of(known.max_length));
}

std::optional<Parameters::Violation> Parameters::violation_by(std::string_view text) const {
  if (const std::optional<Number> number = number_.bounds.is_open() ? std::nullopt : number_in(text)) {
    if (const std::optional<Code> code = number_.bounds.violation_by(number))
      return Violation{*code, number_.expectation(*code)};
  }
  if (length_.bounds.is_open()) return std::nullopt;
  const std::string digits = std::to_string(count_characters(text));
  const std::optional<Code> code = length_.bounds.violation_by(Number::parse(digits));
  if (!code) return std::nullopt;
  return Violation{codes::length, "a length of " + length_.expectation(*code)};
}

std::string Parameters::Range::expectation(Code violation) const {
  return violation == codes::minimum ? fmt::format("at least {}", min_text)
                                     : fmt::format("at most {}", max_text);
}

bool allows(const Assignment& restriction, const Object& target) {
  return std::ranges::any_of(restriction.values, [&target](const Value& allowed) {
    return allowed.object != nullptr && target.is_a(*allowed.object);
  });
}

const Assignment* broken_restriction(const Model& model, Cell cell, const Object& aspect,
                                     const Object& target) {
  return model.find_assignment(cell, aspect, [&target](const Assignment& assignment) {
    return assignment.is_final && !allows(assignment, target);
  });
}

std::string describe_restriction(const Assignment& restriction) {
  if (restriction.values.size() == 1)
    return restriction.values.front().object->path() + " or a subtype of it";
  std::vector<std::string> paths;
  for (const Value& value : restriction.values) paths.push_back(value.object->path());
  return "one of " + listed(std::vector<std::string_view>(paths.begin(), paths.end())) + " or a subtype";
}

bool is_sterile(const Model& model, const Object& object, const Object& aspect) {
  return is_true(model, {&object, model.built_ins().is_sterile}, aspect);
}

}  // namespace yamlx::adl
