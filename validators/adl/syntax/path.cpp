#include "validators/adl/syntax/path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "validators/core/codes.hpp"
#include "validators/text/characters.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {
namespace {

/// Outside ASCII, all but the blocks of spaces, punctuation and symbols.
bool is_in_word(char32_t character) {
  if (character < 0x80) return text::is_alphanumeric(static_cast<char>(character)) || character == '_';
  return character >= 0xC0 && character != 0xD7 && character != 0xF7 &&
         (character < 0x2000 || character > 0x2BFF) && (character < 0x3000 || character > 0x3003) &&
         character != 0xFEFF && (character < 0x1F000 || character > 0x1FFFF);
}

Path::Step take_name(text::Cursor& in) {
  for (Path::Step step{"", in.position()};; skip_gaps(in)) {
    std::size_t size = 0;
    for (Character next = first_character(in.rest()); is_in_word(next.code_point);
         next = first_character(in.rest().substr(size)))
      size += next.size;
    if (size == 0) return step;
    step.spans_lines = in.position().line != step.position.line;
    step.name.append(step.name.empty() ? "" : " ").append(in.advance(size));
  }
}

[[noreturn]] void refuse(const Model& model, const Scope& scope, const Path::Step& step,
                         std::span<Object* const> searched) {
  SpellingGuess guess(step.name);
  for (const Object* const owner : searched) {
    if (scope.findings != nullptr && !scope.findings->shows_errors()) break;
    for (const Member* const member : model.members(*owner, *scope.aspect)) guess.consider(member->name);
  }
  const std::string place = searched.size() == 1 && searched.front()->parent != nullptr
                                ? searched.front()->path() + " has no"
                                : "there is no object";
  throw InputError(
      codes::unknown_name, step.position,
      fmt::format("{} {}{}", place, in_quotes(step.name),
                  step.spans_lines
                      ? R"(; a name goes on across lines, so a ";" may be missing at the end of this one)"
                      : guess.hint()));
}

Found find_first(const Model& model, const Scope& scope, const Path::Step& step, const Object* ignored) {
  for (auto around = scope.objects.rbegin(); around != scope.objects.rend(); ++around) {
    Object* member = model.member(**around, step.name, *scope.aspect);
    if (member == ignored && member != nullptr)
      member = model.member(*(*around)->super, step.name, *scope.aspect);
    if (member != nullptr) return {member, *around};
  }
  const auto enclosing = std::find_if(scope.objects.rbegin(), scope.objects.rend(),
                                      [&step](const Object* object) { return object->name == step.name; });
  if (enclosing == scope.objects.rend()) refuse(model, scope, step, scope.objects);
  return {*enclosing};
}

}  // namespace

void skip_gaps(text::Cursor& in) {
  in.skip_line_comments("//");
}

Path take_path(text::Cursor& in) {
  const auto accept_dot = [&in] {
    if (in.at() != '.') return false;
    in.advance(1);
    skip_gaps(in);
    return true;
  };
  Path path{in.position()};
  while (accept_dot()) ++path.leading_dots;
  do {
    Path::Step step = take_name(in);
    if (step.name.empty()) return path;
    path.steps.push_back(std::move(step));
    path.has_trailing_dot = accept_dot();
  } while (path.has_trailing_dot);
  return path;
}

// Opening an object that lies elsewhere does not change the point of view.
Scope Scope::inside(Object& object, bool is_change_contextual) const {
  Scope inner{objects, aspect, is_contextual || is_change_contextual, findings};
  const auto outer_end = static_cast<std::ptrdiff_t>(objects.size());
  inner.objects.push_back(&object);
  for (Object* around = object.parent;
       around != nullptr && std::find(objects.rbegin(), objects.rend(), around) == objects.rend();
       around = around->parent) {
    inner.objects.insert(inner.objects.begin() + outer_end, around);
  }
  if (!inner.is_contextual && object.is_within(*aspect)) inner.aspect = &object;
  return inner;
}

Found resolve(const Model& model, const Scope& scope, const Path& path, const Object* ignored) {
  std::span<const Path::Step> steps = path.steps;
  Found found{&scope.current()};
  if (path.leading_dots == 0) {
    found = find_first(model, scope, steps.front(), ignored);
    steps = steps.subspan(1);
  }
  for (std::size_t dot = 1; dot < path.leading_dots; ++dot) {
    found.object = found.object->parent;
    if (found.object == nullptr)
      throw InputError(codes::unknown_name, path.position, "these dots lead out of TOP");
  }
  for (const Path::Step& step : steps) {
    found = {model.member(*found.object, step.name, *scope.aspect), found.object};
    if (found.object == nullptr) refuse(model, scope, step, {&found.owner, 1});
  }
  return found;
}

Found resolve(const Model& model, const Scope& scope, std::string_view text, const Position& position,
              const Object* ignored) {
  text::Cursor in(text, position);
  Path path = take_path(in);
  if (path.is_empty() || path.has_trailing_dot || !in.rest().empty() ||
      text.find('/') != std::string_view::npos) {
    throw InputError(codes::unknown_name, position, "expected an object's name, found " + in_quotes(text));
  }
  for (Path::Step& step : path.steps) step.position = position;
  return resolve(model, scope, path, ignored);
}

}  // namespace yamlx::adl
