#include <fmt/core.h>

#include "validators/adl/data/event_source.hpp"
#include "validators/adl/data/instance_validator.hpp"
#include "validators/adl/language/parser.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {

namespace {

/// The parser has checked each assignment against the earlier ones only.
void check_against_later_finals(const Model& model, const Assignment& assignment, DiagnosticSink& findings) {
  const Place place = assignment.place;
  if (assignment.is_built_in || assignment.is_contextual || place.variable == model.built_ins().syntax)
    return;
  const Assignment* const broken =
      model.find_assignment(place, *assignment.made_in, [&](const Assignment& other) {
        return other.is_final && !other.is_contextual && other.place != place &&
               std::ranges::any_of(assignment.values, [&other](const Value& value) {
                 return value.object == nullptr || !allows(other, *value.object);
               });
      });
  if (broken == nullptr) return;
  findings.report({codes::final_value,
                   broken->values.front().position,
                   fmt::format("this value cannot be final, since {} has another", place.owner->path()),
                   "",
                   {{assignment.values.front().position, "that is assigned here"}}});
}

}  // namespace

struct Schema::State {
  explicit State(Context& run) : context(run), model(run.limits()), scope{{&model.top()}, &model.top()} {}

  /// It is looked for inside the last object too, which is often a file's namespace.
  [[nodiscard]] Object& find(const Scope& from, std::string_view option, std::string_view path) const {
    try {
      return *resolve(model, from, path, {}).object;
    } catch (const InputError& error) {
      try {
        return *resolve(model, from.inside(last != nullptr ? *last : from.current(), true), path, {}).object;
      } catch (const InputError&) {
        throw RunError(codes::usage, {}, fmt::format("{}: {}", option, error.what()));
      }
    }
  }

  [[nodiscard]] Scope scope_of(std::string_view aspect) const {
    if (aspect.empty()) return scope;
    Object& object = find(scope, "--aspect", aspect);
    return {scope.inside(object).objects, &object};
  }

  Context& context;
  Model model;
  Scope scope;  ///< of the last file
  Object* last = nullptr;
};

Schema::Schema(Context& context) : state_(std::make_unique<State>(context)) {
  Parser(state_->model, {built_in_definitions(), {}}).file(state_->scope);
  state_->model.end_built_ins();
}

Schema::~Schema() = default;

void Schema::read(ByteSource& source) {
  const text::SchemaText text = text::SchemaText::read(state_->context, source, 1);
  if (state_->last != nullptr) state_->scope = state_->scope.inside(*state_->last);
  state_->last = Parser(state_->model, {text.text, text.start}).file(state_->scope);
}

void Schema::check_values(DiagnosticSink& findings) const {
  for (const Assignment& assignment : state_->model.assignments()) {
    check_against_later_finals(state_->model, assignment, findings);
    if (assignment.values.front().object != nullptr || assignment.values.front().syntax != nullptr) continue;
    const Object& variable = assignment.place.declaration();
    const Parameters parameters(state_->model, variable, *assignment.made_in);
    for (const Value& value : assignment.values) {
      const std::optional<Parameters::Violation> violation = parameters.violation_by(value.text);
      if (!violation) continue;
      findings.report(
          {violation->code, value.position,
           fmt::format("expected {} for {}, found {}", violation->expected, variable.path(),
                       violation->code == codes::length ? in_quotes(value.text) : abridged(value.text))});
    }
  }
}

void Schema::write(std::string_view aspect, EventSink& sink) const {
  write_events(state_->model, *state_->scope_of(aspect).aspect, state_->context.limits(), sink);
}

std::unique_ptr<DataValidator> Schema::make_validator(std::string_view type, std::string_view aspect,
                                                      DiagnosticSink& findings) const {
  const Scope scope = state_->scope_of(aspect);
  return make_instance_validator(state_->model, scope, state_->find(scope, "--type", type), findings);
}

}  // namespace yamlx::adl
