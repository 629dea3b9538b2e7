#pragma once

#include <functional>
#include <span>

#include "validators/yammm/instances/identities.hpp"
#include "validators/yammm/instances/invariant_checks.hpp"

namespace yamlx::yammm {

/// A mapping of the data that has ended.
struct EndedRecord {
  const Record& record;
  std::span<Value> values;  ///< by the slots of its fields
  const Position& position;
  bool is_kept;  ///< an invariant further out may read it
  Identities::Path path;
};

/// Judges what only a whole mapping shows: missing keys, its identity, its invariants, or the instance that
/// it names.
class RecordChecks : Pinned {
 public:
  RecordChecks(Context& context, const CompiledModel& model, Arena& arena, PatternMatcher& matcher,
               DiagnosticSink& findings)
      : model_(model),
        findings_(findings),
        arena_(arena),
        identities_(model, context.budget(), findings),
        invariants_(context, model, arena, matcher, std::bind_front(&RecordChecks::find_target, this),
                    findings) {}

  void check(const EndedRecord& ended);

  /// Reports the references whose targets have not come, and judges the invariants that have waited for
  /// theirs.
  void end_run() {
    identities_.finish();
    invariants_.check_postponed();
  }

 private:
  void check_presence(const EndedRecord& ended);
  void check_instance(const EndedRecord& ended);
  void check_reference(const EndedRecord& ended);
  std::optional<Target> find_target(const Object& where);

  const CompiledModel& model_;
  DiagnosticSink& findings_;
  Arena& arena_;
  Identities identities_;
  InvariantChecks invariants_;
  bool lacks_target_ = false;  ///< a reference since the last instance has led forward
};

}  // namespace yamlx::yammm
