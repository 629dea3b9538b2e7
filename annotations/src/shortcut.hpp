#pragma once

#include <functional>

#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// One use of an annotation, compiled for the many turns of a loop. It must do just what the annotation
/// would. At most one member is set.
struct Shortcut {
  using Operand = FunctionRef<void()>;

  /// For an annotation that gives its operand or nothing: expands that through the argument, or returns
  /// false.
  std::function<bool(Operand)> pass{};

  /// For one that always gives one node: emits that. False, with nothing emitted, if this turn needs the
  /// annotation itself, as for a warning.
  std::function<bool(Layout)> give{};
};

/// An annotation, with what the library knows of its own ones.
struct KnownAnnotation {
  enum class Role : std::uint8_t {
    Other,
    Condition,  ///< if it `keeps` its operand, that stands for it
    Inclusion,
    Injection,
    Variables,
  };

  Annotation annotation;
  Role role = Role::Other;
  /// The call's nodes outlive the result, but the call does not.
  Shortcut (*compile)(Call&) = nullptr;
};

}  // namespace yamlx::annotations
