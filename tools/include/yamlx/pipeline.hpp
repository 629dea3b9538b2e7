#pragma once

// The whole chain in one call. Any number of calls may run at once.

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "yamlx/options.hpp"

namespace yamlx {

/// A message about a place. Lines and columns count from 1; line 0 means "nowhere".
struct Remark {
  std::string file{};
  std::uint64_t line = 0;
  std::uint64_t column = 0;
  std::string message{};
};

/// A diagnostic that needs no `Context` to be understood.
struct Finding : Remark {
  Severity severity = Severity::Error;
  std::string code{};
  std::string path{};  ///< a JSON Pointer
  std::vector<Remark> notes{};
  std::string text{};  ///< as the tools show it, in whole lines

  /// Just after the scalar, name or bracket that it points at. That is its start if the line cannot be read
  /// again: of a source that is no file, only the first 256 KiB can.
  std::uint64_t end_line = 0;
  std::uint64_t end_column = 0;

  /// Findings come as they are found, so a missing key comes after all else in its mapping. Sorted by this,
  /// those of one call are in the order of the expanded input.
  std::vector<std::uint64_t> sort_key{};
};

using TakeFinding = std::function<void(const Finding&)>;

/// The error that has ended a call.
class Failure : public std::runtime_error {
 public:
  Failure(const Finding& finding, bool is_input_at_fault)
      : runtime_error(finding.text),
        finding_(std::make_shared<Finding>(finding)),
        is_input_at_fault_(is_input_at_fault) {}

  [[nodiscard]] const Finding& finding() const { return *finding_; }
  [[nodiscard]] bool is_input_at_fault() const { return is_input_at_fault_; }

 private:
  std::shared_ptr<const Finding> finding_;  // shared, so that copying an exception cannot throw
  bool is_input_at_fault_;
};

/// What `yamlx` does. It commits the sink, or throws `Failure`.
void convert(ByteSource& source, ByteSink& sink, Format format, const Options& options = {},
             const TakeFinding& take_warning = {});

/// What `validate` does. Returns whether there has been no error, or throws `Failure` if it cannot tell.
bool validate(ByteSource& source, const Options& options, const TakeFinding& take_finding = {});

/// Compiles the schemas of the options once, for any number of sources. Copies share them, and any threads
/// may validate at once. The options' own functions are then called at once too.
class Validator {
 public:
  /// Throws `Failure` if a schema cannot be used. `take_problem` gets all that is wrong with the schemas.
  explicit Validator(const Options& options, const TakeFinding& take_problem = {});

  /// As the function of this name. Each call has a memory budget of its own, and leaves no trace for the
  /// next.
  bool validate(ByteSource& source, const TakeFinding& take_finding = {}) const;

 private:
  struct State;
  friend bool yamlx::validate(ByteSource& source, const Options& options, const TakeFinding& take_finding);

  std::shared_ptr<const State> state_;
};

}  // namespace yamlx
