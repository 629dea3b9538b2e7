#include "validators/adl/model_files.hpp"

#include <fmt/core.h>

#include "validators/adl/data/event_source.hpp"
#include "validators/adl/syntax/parser.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {
namespace {

/// The parser has checked each assignment against the earlier ones only.
void check_against_later_finals(const Model& model, const Assignment& assignment, DiagnosticSink& findings) {
  const Cell cell = assignment.cell;
  if (assignment.is_built_in || assignment.is_contextual || cell.variable == model.built_ins().syntax) return;
  const Assignment* const broken =
      model.find_assignment(cell, *assignment.made_in, [&](const Assignment& other) {
        return other.is_final && !other.is_contextual && other.cell != cell &&
               std::ranges::any_of(assignment.values, [&other](const Value& value) {
                 return value.object == nullptr || !allows(other, *value.object);
               });
      });
  if (broken == nullptr) return;
  findings.report({codes::final_value,
                   broken->values.front().position,
                   fmt::format("this value cannot be final, since {} has another", cell.owner->path()),
                   "",
                   {{assignment.values.front().position, "that is assigned here"}}});
}

}  // namespace

ModelFiles::ModelFiles(Context& context, std::string aspect)
    : context_(context),
      aspect_(std::move(aspect)),
      model_(context.limits()),
      scope_{{&model_.top()}, &model_.top()} {
  Parser(model_, {built_in_definitions(), {}}).file(scope_);
  model_.end_built_ins();
}

bool ModelFiles::read(FunctionRef<ByteSource&()> open) {
  if (!is_whole_) return false;
  try {
    const text::SchemaText text = text::SchemaText::read(context_, open(), 1);
    if (last_ != nullptr) scope_ = scope_.inside(*last_);
    last_ = Parser(model_, {text.text, text.start}).file(scope_);
  } catch (const Error&) {
    is_whole_ = false;
    throw;
  }
  return true;
}

void ModelFiles::check(DiagnosticSink& findings) const {
  for (const Assignment& assignment : model_.assignments()) {
    check_against_later_finals(model_, assignment, findings);
    if (assignment.values.front().object != nullptr || assignment.values.front().syntax != nullptr) continue;
    const Object& variable = assignment.cell.declaration();
    const Parameters parameters(model_, variable, *assignment.made_in);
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

void ModelFiles::write(EventSink& sink) const {
  write_events(model_, *scope_of_aspect().aspect, context_.limits(), sink);
}

Scope ModelFiles::scope_of_aspect() const {
  if (aspect_.empty()) return scope_;
  Object& object = find(scope_, "--aspect", aspect_);
  return {scope_.inside(object).objects, &object};
}

// The path is looked for inside the last object too, which is often a file's namespace.
Object& ModelFiles::find(const Scope& from, std::string_view option, std::string_view path) const {
  try {
    return *resolve(model_, from, path, {}).object;
  } catch (const InputError& error) {
    try {
      return *resolve(model_, from.inside(last_ != nullptr ? *last_ : from.current(), true), path, {}).object;
    } catch (const InputError&) {
      throw RunError(codes::usage, {}, fmt::format("{}: {}", option, error.what()));
    }
  }
}

}  // namespace yamlx::adl
