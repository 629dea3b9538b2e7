#pragma once

#include "validators/yammm/instances/identities.hpp"
#include "validators/yammm/invariants/evaluator.hpp"
#include "validators/yammm/invariants/value_store.hpp"

namespace yamlx::yammm {

/// Judges the invariants of instances. One that reads the target of an association before that has come is
/// put off until the end of the run, with the values that it needs.
class InvariantChecks : Pinned {
 public:
  InvariantChecks(Context& context, const CompiledModel& model, Arena& arena, PatternMatcher& matcher,
                  FindTarget find_target, DiagnosticSink& findings)
      : model_(model),
        findings_(findings),
        arena_(arena),
        store_(context, model, arena),
        evaluator_(context.limits(), arena, matcher, store_, std::move(find_target)),
        postponed_(context.budget()) {}

  /// Keeps what the invariants of other instances may read of this one.
  ValueStore::Row share(const Object& instance, const Position& position);

  /// With `lacks_target`, some association is known to lead forward. That spares an attempt, which would
  /// mostly be in vain.
  void check(const Object& instance, const Position& position, Identities::Path path, bool lacks_target);

  /// Once all targets have come. An invariant whose target is still missing is not judged, since that has
  /// been reported.
  void check_postponed();

 private:
  struct Postponed {
    Position position;
    ValueStore::Row values{};
    std::uint32_t type = 0;
    std::uint32_t invariant = 0;  ///< its index among those of the type
    Records::Text path;
  };

  /// False if a target is missing.
  bool try_to_judge(const Invariant& invariant, const Object& instance, const Position& position,
                    Identities::Path path);
  [[nodiscard]] std::string describe_reads(const Object& instance);

  const CompiledModel& model_;
  DiagnosticSink& findings_;
  Arena& arena_;
  ValueStore store_;
  Evaluator evaluator_;
  Records postponed_;
  std::vector<Value> row_;
};

}  // namespace yamlx::yammm
