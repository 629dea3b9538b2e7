#include "validators/adl/data/slots.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {
namespace {

using Kind = Variable::Kind;

constexpr std::size_t max_good_targets = 16;

Diagnostic unexpected(Code code, std::string_view expected, const Event& found) {
  return {code, found.position, fmt::format("expected {}, found {}", expected, describe(found))};
}

std::optional<Diagnostic> check_regular_expression(const Event& scalar, const Limits& limits) {
  limits.check_name_size(scalar.text.size(), scalar.position);
  const std::string text =
      scalar.text.starts_with('/') ? std::string(scalar.text) : fmt::format("/{}/", scalar.text);
  text::Cursor in(text, scalar.position);
  try {
    if (Syntax(in).text() == text) return std::nullopt;
    return unexpected(codes::bad_pattern, "one regular expression", scalar);
  } catch (const InputError& error) {
    return Diagnostic{codes::bad_pattern, scalar.position, error.what()};
  }
}

}  // namespace

Slot::Slot(const Model& model, const Scope& outer, std::string name, Found found)
    : model_(model),
      scope_(outer.inside(found.owner != nullptr ? *found.owner : *found.object, true)),
      name_(std::move(name)),
      found_(found),
      variable_(model, found.cell(), *outer.aspect),
      parameters_(model, *found.object, *outer.aspect),
      final_(model.find_assignment(found.cell(), *outer.aspect,
                                   [](const Assignment& assignment) { return assignment.is_final; })) {}

std::optional<Diagnostic> Slot::check(const Event& scalar, std::uint64_t index, PatternMatcher& matcher) {
  if (variable_.kind == Kind::Reference) return check_reference(scalar);
  if (std::optional<Diagnostic> finding = check_literal(scalar, matcher)) return finding;
  if (final_ == nullptr || index >= final_->values.size()) return std::nullopt;
  const std::string& fixed = final_->values[index].text;
  const std::optional<values::Number> number =
      variable_.is_number ? values::Number::parse(fixed) : std::nullopt;
  return scalar.text == fixed || (number && number == values::Number::parse(scalar.text))
             ? std::nullopt
             : std::optional(changed_final(scalar.position));
}

std::optional<Diagnostic> Slot::check_size(std::uint64_t size, const Position& position) const {
  const bool has_changed =
      variable_.kind != Kind::Reference && final_ != nullptr && size != final_->values.size();
  return has_changed ? std::optional(changed_final(position)) : std::nullopt;
}

std::optional<Diagnostic> Slot::check_literal(const Event& scalar, PatternMatcher& matcher) {
  const bool is_literal = variable_.kind == Kind::Literal;
  const bool needs_number = variable_.is_number && variable_.syntax->is_built_in;
  if (variable_.kind == Kind::None || scalar.type == ScalarType::Null ||
      (is_literal ? needs_number && !is_number(scalar.type) : scalar.type != ScalarType::String)) {
    return unexpected(codes::wrong_type, variable_.expectation(), scalar);
  }
  if (variable_.kind == Kind::RegularExpression) return check_regular_expression(scalar, model_.limits());
  if (is_literal && syntax_ == nullptr)
    syntax_ = &variable_.syntax->values.front().syntax->whole(scalar.position);
  if (is_literal && !matcher.finds(*syntax_, scalar.text, scalar.position)) {
    return unexpected(variable_.syntax->is_built_in ? codes::wrong_type : codes::pattern,
                      variable_.expectation(), scalar);
  }
  const std::optional<Parameters::Violation> violation = parameters_.violation_by(scalar.text);
  return violation ? std::optional(unexpected(violation->code, violation->expected, scalar)) : std::nullopt;
}

std::optional<Diagnostic> Slot::check_reference(const Event& scalar) {
  const bool is_quoted = scalar.style != Style::Plain;  // "true" is a name, unlike true
  if (!is_quoted && std::ranges::count(good_targets_, scalar.text) > 0) return std::nullopt;
  try {
    static_cast<void>(target_of(scalar));
  } catch (const InputError& error) {
    return error.diagnostic();
  }
  if (!is_quoted && good_targets_.size() < max_good_targets) good_targets_.emplace_back(scalar.text);
  return std::nullopt;
}

Object& Slot::target_of(const Event& name) const {
  if (name.kind != EventKind::Scalar || name.type == ScalarType::Null)
    throw InputError(unexpected(codes::wrong_type, "an object's name", name));
  model_.limits().check_name_size(name.text.size(), name.position);
  std::string buffer;
  const std::string_view boolean = canonical_text(name, buffer) == "true" ? "TOP.True" : "TOP.False";
  Object* target = nullptr;
  try {
    target = resolve(model_, scope_, name.type == ScalarType::Boolean ? boolean : name.text, name.position,
                     found_.owner != nullptr && variable_.kind == Kind::Reference ? found_.object : nullptr)
                 .object;
  } catch (const InputError& error) {
    throw InputError(codes::unresolved_reference, name.position, error.what());
  }
  const Assignment* const broken = variable_.kind == Kind::Reference
                                       ? broken_restriction(model_, found_.cell(), *scope_.aspect, *target)
                                       : nullptr;
  if (broken == nullptr && (variable_.kind == Kind::Reference || target->is_a(*found_.object)))
    return *target;
  throw InputError(codes::wrong_type, name.position,
                   fmt::format("expected {}, found {}",
                               broken != nullptr ? describe_restriction(*broken)
                                                 : found_.object->path() + " or a subtype of it",
                               target->path()));
}

Object& Slot::type_of_mapping(const Event& start) const {
  if (variable_.kind == Kind::None) return fertile(*found_.object, start.position);
  if (variable_.kind != Kind::Reference)
    throw InputError(unexpected(codes::wrong_type, variable_.expectation(), start));
  return fertile(*final_->values.front().object, start.position);
}

Object& Slot::subtype_named(const Event& name) const {
  return fertile(target_of(name), name.position);
}

Object& Slot::fertile(Object& type, const Position& position) const {
  if (!is_sterile(model_, type, *scope_.aspect) && !type.name.empty()) return type;
  throw InputError(codes::sterile, position,
                   type.path() + " can have no further subtypes, so a mapping cannot be one");
}

Diagnostic Slot::changed_final(const Position& position) const {
  const Value& first = final_->values.front();
  return {codes::final_value,
          position,
          fmt::format("the value {}is final", variable_.is_array ? "" : in_quotes(first.text) + " "),
          "",
          {{first.position, "that is assigned here"}}};
}

}  // namespace yamlx::adl
