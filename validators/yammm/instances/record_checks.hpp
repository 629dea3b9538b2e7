#pragma once

#include <span>

#include "validators/yammm/instances/identities.hpp"
#include "validators/yammm/invariants/evaluator.hpp"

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
class RecordChecks {
 public:
  RecordChecks(Context& context, const CompiledModel& model, Arena& arena, values::PatternMatcher& matcher,
               DiagnosticSink& findings)
      : model_(model),
        findings_(findings),
        arena_(arena),
        evaluator_(context.limits(), arena, matcher),
        identities_(model, context.budget(), findings) {}

  void check(const EndedRecord& ended);

  /// Reports the references whose targets have not come.
  void end_run() { identities_.finish(); }

 private:
  void check_presence(const EndedRecord& ended);
  void check_instance(const EndedRecord& ended);
  void check_reference(const EndedRecord& ended);
  void check_invariant(const Invariant& invariant, const EndedRecord& ended);

  const CompiledModel& model_;
  DiagnosticSink& findings_;
  Arena& arena_;
  Evaluator evaluator_;
  Identities identities_;
};

}  // namespace yamlx::yammm
