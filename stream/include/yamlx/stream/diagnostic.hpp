#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/position.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx {

enum class Severity : std::uint8_t { Warning, Error };

constexpr std::string_view name_of(Severity severity) {
  return severity == Severity::Error ? "error" : "warning";
}

/// The stable name of a kind of diagnostic. docs/diagnostics.md lists them all.
struct Code {
  std::string_view name;

  friend bool operator==(Code, Code) = default;
};

namespace codes {
inline constexpr Code syntax{"syntax"};
inline constexpr Code encoding{"encoding"};
inline constexpr Code limit{"limit"};
inline constexpr Code io{"io"};
inline constexpr Code bad_include{"bad-include"};
inline constexpr Code usage{"usage"};
inline constexpr Code unsupported{"unsupported"};
inline constexpr Code unresolved_alias{"unresolved-alias"};
inline constexpr Code cyclic_alias{"cyclic-alias"};
inline constexpr Code repeated_key{"repeated-key"};
inline constexpr Code bad_merge{"bad-merge"};
inline constexpr Code bad_tag{"bad-tag"};
inline constexpr Code not_json{"not-json"};
inline constexpr Code dropped_tag{"dropped-tag"};
inline constexpr Code leading_zero{"leading-zero"};
inline constexpr Code unusual_space{"unusual-space"};
inline constexpr Code unquoted_braces{"unquoted-braces"};
inline constexpr Code not_checked{"not-checked"};
inline constexpr Code bad_pattern{"bad-pattern"};
}  // namespace codes

struct Note {
  Position position;
  std::string message;
};

struct Diagnostic {
  Code code;
  Position position{};
  std::string message{};
  std::string path{};  ///< a JSON Pointer into the document; empty for its root, or when there is none
  std::vector<Note> notes{};
  Severity severity = Severity::Error;

  // For the library's own use.
  std::string shacl_result{};  ///< lines of Turtle with all that SHACL's report has of it, if that is wanted
};

/// Receives the findings after which a stage can go on.
class DiagnosticSink : Pinned {
 public:
  virtual ~DiagnosticSink() = default;
  virtual void report(const Diagnostic& diagnostic) = 0;

  /// The input has stalled or ended: show what has been reported.
  virtual void flush() {}

  /// False once errors are only counted, so that a costly part of a message can be left out. Any thread may
  /// ask.
  [[nodiscard]] virtual bool shows_errors() const { return true; }
};

/// A problem after which a stage cannot go on.
class Error : public std::exception {
 public:
  explicit Error(Diagnostic diagnostic) : diagnostic_(std::make_shared<Diagnostic>(std::move(diagnostic))) {}
  Error(Code code, const Position& position, std::string message)
      : Error(Diagnostic{code, position, std::move(message)}) {}

  [[nodiscard]] const Diagnostic& diagnostic() const { return *diagnostic_; }
  [[nodiscard]] const char* what() const noexcept override { return diagnostic_->message.c_str(); }

 private:
  std::shared_ptr<const Diagnostic> diagnostic_;  // shared, so that copying an exception cannot throw
};

/// The input is at fault.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The work cannot be done, whatever the input: wrong usage, failed I/O, an unusable schema.
class RunError : public Error {
 public:
  using Error::Error;
};

/// Runs `work` on something other than the input, such as a schema, so that its `InputError` is a `RunError`.
template <typename Work>
auto with_run_errors(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw RunError(error.diagnostic());
  }
}

/// Turns the first error into an `InputError`, for a chain whose output would otherwise lack something.
class StopAtError final : public DiagnosticSink {
 public:
  /// Ignores warnings.
  StopAtError() = default;
  explicit StopAtError(DiagnosticSink& warnings) : warnings_(&warnings) {}

  void report(const Diagnostic& diagnostic) override {
    if (diagnostic.severity == Severity::Error) throw InputError(diagnostic);
    if (warnings_ != nullptr) warnings_->report(diagnostic);
  }

 private:
  DiagnosticSink* warnings_ = nullptr;
};

// For the library's own use.
inline Diagnostic warning(Code code, const Position& position, std::string message) {
  return {code, position, std::move(message), {}, {}, Severity::Warning};
}

/// Throws a `RunError` for wrong usage unless the condition, which is about the options, is met.
inline void require_usage(bool is_met, std::string_view message) {
  if (!is_met) throw RunError(codes::usage, {}, std::string(message));
}

}  // namespace yamlx
