#pragma once

#include <string>
#include <vector>

#include "validators/adl/model/model.hpp"

namespace yamlx::adl {

struct Path {
  struct Step {
    std::string name;  ///< its words, with one space between
    Position position;
    bool spans_lines = false;
  };

  Position position;
  std::size_t leading_dots = 0;
  std::vector<Step> steps{};
  bool has_trailing_dot = false;

  [[nodiscard]] bool is_empty() const { return leading_dots == 0 && steps.empty(); }
};

void skip_gaps(text::Cursor& in);

/// It may be empty. The gaps after it are skipped.
Path take_path(text::Cursor& in);

/// Where a path is written.
struct Scope {
  /// Those whose members can be named, the outermost first. The last is the one whose braces are open.
  std::vector<Object*> objects;
  const Object* aspect = nullptr;
  bool is_contextual = false;                ///< what is changed here is seen only from the aspect
  const DiagnosticSink* findings = nullptr;  ///< where a wrong name will be reported, if that is known

  [[nodiscard]] Object& current() const { return *objects.back(); }
  [[nodiscard]] const Object* context() const { return is_contextual ? aspect : nullptr; }

  /// The scope in the braces of an object.
  [[nodiscard]] Scope inside(Object& object, bool is_change_contextual = false) const;
};

/// What a path leads to.
struct Found {
  Object* object = nullptr;
  Object* owner = nullptr;  ///< that has it, perhaps by inheritance; null if it was not found as a member

  [[nodiscard]] Cell cell() const { return owner != nullptr ? Cell{owner, object} : Cell{object}; }
};

/// The path must not be empty. Its first name does not find `ignored`. Throws `InputError`.
Found resolve(const Model& model, const Scope& scope, const Path& path, const Object* ignored = nullptr);

/// The same for a whole text, all of which is said to be at `position`.
Found resolve(const Model& model, const Scope& scope, std::string_view text, const Position& position,
              const Object* ignored = nullptr);

}  // namespace yamlx::adl
