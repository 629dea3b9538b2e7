#include "validators/adl/syntax/parser.hpp"

#include <fmt/core.h>

#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {

Object* Parser::file(const Scope& scope) {
  skip_gaps(in_);
  Object* const last = definitions(scope);
  if (!in_.rest().empty()) in_.refuse_other_than("a definition");
  return last;
}

Object* Parser::definitions(const Scope& scope) {
  Object* last = nullptr;
  while (!in_.rest().empty() && !in_.is_at("}")) {
    if (in_.accept(";")) continue;
    if (Object* const defined = definition(scope)) last = defined;
  }
  return last;
}

/// Returns the object that is defined, or null for an alias and a mere assignment.
Object* Parser::definition(const Scope& scope) {
  const Path path = take_path(in_);
  const bool is_assignment = in_.is_at_assignment();
  Object* defined = nullptr;
  bool is_closed = false;
  if (in_.accept("!")) {
    alias(scope, path);
  } else {
    const bool is_reference = in_.is_at("->") || in_.is_at("=>");
    if (path.is_empty() && !is_reference && !in_.is_at(":")) in_.refuse_other_than("a definition");
    const Subject subject = is_reference
                                ? reference(scope, path)
                                : (in_.accept(":") ? declaration(scope, path) : mention(scope, path));
    is_closed = body(scope, subject);
    if (!is_assignment) defined = subject.object;
  }
  if (!is_closed && !in_.accept(";") && !in_.is_at("}") && !in_.rest().empty())
    in_.refuse_other_than(R"(";")");
  return defined;
}

Subject Parser::declaration(const Scope& scope, const Path& path) {
  const Scope owner = scope_of_owner(scope, path);
  const Path super = take_path(in_);
  // "Date: Date" again must not find the child itself.
  const Member* const existing =
      path.steps.empty() ? nullptr
                         : model_.own_member(owner.current(), path.steps.back().name, *owner.aspect);
  const Object* const ignored =
      existing != nullptr && owner.current().parent != nullptr ? existing->object : nullptr;
  Object& object =
      declare(owner, path, super.is_empty() ? nullptr : resolve(model_, owner, super, ignored).object,
              super.position);
  return {&object, {&object}, owner.is_contextual};
}

Subject Parser::reference(const Scope& scope, Path path) {
  const bool is_array = in_.is_at("=>");
  in_.accept(is_array ? "=>" : "->");
  const Scope owner = scope_of_owner(scope, path);
  const Path written = in_.required_path("the object that the reference leads to");
  if (path.steps.empty() && written.steps.empty())
    throw InputError(codes::syntax, path.position, "this reference needs a name");
  if (path.steps.empty()) path.steps = {written.steps.back()};
  const Member* const existing = model_.own_member(owner.current(), path.steps.back().name, *owner.aspect);
  const Object* const earlier = existing != nullptr ? existing->object : nullptr;
  Object& target =
      *resolve(model_, owner, written,
               earlier != nullptr && earlier->is_a(*model_.built_ins().reference) ? earlier : nullptr)
           .object;
  Object& object = declare(owner, path, model_.built_ins().reference, path.position);
  if (&object != earlier) {
    object.is_array = is_array;
    model_.add_assignment({.cell = {&object},
                           .made_in = owner.aspect,
                           .is_final = true,
                           .is_shorthand = true,
                           .values = {{"", &target, nullptr, written.position}}});
  } else if (object.is_array != is_array ||
             model_.find_assignment({&object}, *owner.aspect, [&target](const Assignment& known) {
               return known.values.front().object == &target;
             }) == nullptr) {
    throw InputError({codes::repeated_name,
                      path.position,
                      object.path() + " is another reference already",
                      "",
                      {{object.position, "it is defined here"}}});
  }
  return {&object, {&object}, owner.is_contextual};
}

/// What a path means if no ":" follows it: an object to reopen or assign, or the supertype of a child of that
/// name.
Subject Parser::mention(const Scope& scope, const Path& path) {
  const Found found = resolve(model_, scope, path);
  const bool is_contextual = scope.is_contextual || path.has_trailing_dot;
  const bool is_single_name = path.leading_dots == 0 && path.steps.size() == 1;
  if (in_.is_at_assignment() && is_single_name && !path.has_trailing_dot && found.owner != &scope.current()) {
    throw InputError(
        codes::unknown_name, path.position,
        fmt::format("{} has no variable {}; a path that starts with dots assigns one further out",
                    scope.current().path(), in_quotes(path.steps.front().name)));
  }
  if (in_.is_at("{") || in_.is_at_assignment()) return {found.object, found.cell(), is_contextual};
  if (path.steps.empty() || path.has_trailing_dot) in_.refuse_other_than(R"("{" or "=")");
  const Member* const own = model_.own_member(scope.current(), path.steps.back().name, *scope.aspect);
  Object& object = own != nullptr && own->object == found.object
                       ? *found.object
                       : declare(scope, path, found.object, path.position);
  return {&object, {&object}, is_contextual};
}

void Parser::alias(const Scope& scope, const Path& path) {
  const Scope owner = scope_of_owner(scope, path);
  Path old_name = in_.required_path("the name of an inherited object");
  if (old_name.leading_dots > 0 || old_name.steps.size() > 1)
    throw InputError(codes::syntax, old_name.position,
                     "expected the name of an inherited object, found a path");
  old_name.leading_dots = 1;
  Object* const existing = resolve(model_, owner, old_name).object;
  if (existing->parent == &owner.current() && !owner.is_contextual) {
    throw InputError(codes::unknown_name, old_name.position,
                     existing->path() + " is not inherited here, so only a context can rename or hide it");
  }
  model_.add_member(owner.current(), {old_name.steps.front().name, nullptr, owner.context()});
  if (path.steps.empty()) return;
  const std::string& name = path.steps.back().name;
  if (const Object* const taken = model_.member(owner.current(), name, *owner.aspect);
      taken != nullptr && !taken->is_built_in) {
    throw InputError({codes::repeated_name,
                      path.position,
                      fmt::format("{} has {} already", owner.current().path(), in_quotes(name)),
                      "",
                      {{taken->position, "it is defined here"}}});
  }
  model_.add_member(owner.current(), {name, existing, owner.context()});
}

bool Parser::body(const Scope& scope, const Subject& subject) {
  model_.limits().check_recursion(++depth_, in_.position(), "blocks and object literals");
  bool has_block = false;
  bool has_brackets = false;
  bool has_value = false;
  for (bool is_after_block = false;;) {
    if (!has_block && in_.accept("{")) {
      definitions(scope.inside(*subject.object, subject.is_contextual));
      if (!in_.accept("}")) in_.refuse_other_than(R"("}")");
      is_after_block = has_block = true;
      continue;
    }
    if (!has_brackets && !has_value && in_.accept("[")) {
      if (!in_.accept("]")) in_.refuse_other_than(R"("]", since an array has no size)");
      subject.object->is_array = has_brackets = true;
    } else if (!has_value && in_.is_at_assignment()) {
      assignments_.read(scope, subject, !in_.accept("~=") && in_.accept("="));
      has_value = true;
    } else {
      --depth_;
      return is_after_block;
    }
    is_after_block = false;
  }
}

Object& Parser::object_literal(const Scope& scope, const Object& variable, const Position& position) {
  const Path super = take_path(in_);
  Object& literal = add_subtype(
      scope, "",
      super.is_empty() ? *model_.built_ins().object : *resolve(model_, scope, super, &variable).object,
      position);
  body(scope, {&literal, {&literal}, false});
  return literal;
}

/// The scope in which the last name of the path is to be defined.
Scope Parser::scope_of_owner(const Scope& scope, Path path) const {
  if (!path.steps.empty()) path.steps.pop_back();
  if (path.is_empty()) return {scope.objects, scope.aspect, scope.is_contextual || path.has_trailing_dot};
  Scope owner = scope.inside(*resolve(model_, scope, path).object, path.has_trailing_dot);
  owner.aspect = scope.aspect;
  return owner;
}

/// A new child, or the one of that name. Without a supertype, a new one is an Object.
Object& Parser::declare(const Scope& owner, const Path& path, const Object* super,
                        const Position& super_position) {
  const std::string name = path.steps.empty() ? "" : path.steps.back().name;
  if (const Member* const own = model_.own_member(owner.current(), name, *owner.aspect);
      own != nullptr && own->object != nullptr) {
    Object& existing = *own->object;
    if (super == nullptr || super == existing.super) return existing;
    Diagnostic clash{codes::repeated_name, super_position,
                     fmt::format("{} is defined already, and its supertype cannot become {}", existing.path(),
                                 super->path())};
    if (!existing.is_built_in) clash.notes.push_back({existing.position, "it is defined here"});
    throw InputError(clash);
  }
  Object& object =
      add_subtype(owner, name, super != nullptr ? *super : *model_.built_ins().object, path.position);
  model_.add_member(owner.current(), {name, &object, owner.context()});
  return object;
}

Object& Parser::add_subtype(const Scope& scope, std::string name, const Object& super,
                            const Position& position) {
  if (is_sterile(model_, super, *scope.aspect))
    throw InputError(codes::sterile, position,
                     super.path() + " is sterile, so it can have no further subtypes");
  if (super.name.empty())
    throw InputError(codes::sterile, position, "an anonymous object cannot be a supertype");
  return model_.add_object(std::move(name), scope.current(), super, position);
}

}  // namespace yamlx::adl
