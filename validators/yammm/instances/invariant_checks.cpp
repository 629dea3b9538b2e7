#include "validators/yammm/instances/invariant_checks.hpp"

#include <fmt/format.h>

#include "validators/yammm/codes.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {

ValueStore::Row InvariantChecks::share(const Object& instance, const Position& position) {
  if (instance.record->shared_slots.empty()) return {};
  row_.clear();
  for (const std::size_t slot : instance.record->shared_slots) row_.push_back(instance.fields[slot]);
  return store_.store(row_, position);
}

void InvariantChecks::check(const Object& instance, const Position& position, Identities::Path path,
                            bool lacks_target) {
  const Record& type = *instance.record;
  std::optional<ValueStore::Row> values;
  for (std::uint32_t index = 0; index < type.invariants.size(); ++index) {
    const Invariant& invariant = *type.invariants[index];
    if (!(lacks_target && invariant.reads_targets) && try_to_judge(invariant, instance, position, path))
      continue;
    if (!values) values = store_.store({instance.fields, type.fields.size()}, position);
    const Handle<Postponed> handle = postponed_.add(Postponed{});
    postponed_.set(handle, {position, *values, type.number, index, postponed_.keep(path())});
  }
}

void InvariantChecks::check_postponed() {
  for (Handle<Postponed> handle; handle.offset < postponed_.size();) {
    const Postponed next = postponed_.get(handle);
    handle.offset = next.path.offset + next.path.size;
    const Record& type = model_.records[next.type];
    const Arena::Mark mark = arena_.mark();
    const Object instance{&type, store_.load_all(next.values, type.fields.size(), next.position).data()};
    try_to_judge(*type.invariants[next.invariant], instance, next.position,
                 [&] { return postponed_.copy(next.path); });
    arena_.rewind(mark);
  }
  postponed_.clear();
}

bool InvariantChecks::try_to_judge(const Invariant& invariant, const Object& instance,
                                   const Position& position, Identities::Path path) {
  const Name& message = invariant.source->message;
  const Arena::Mark mark = arena_.mark();
  const auto report = [&](Code code, const std::string& text, const Note& note) {
    findings_.report({code, position, text + describe_reads(instance), path(), {note}});
  };
  bool is_judged = true;
  try {
    if (!evaluator_.holds(invariant.expression, instance, position))
      report(codes::invariant, message.text, {message.position, "this is the invariant"});
  } catch (const InvalidRead&) {
    // The value has been reported, and one mistake is one finding.
  } catch (const MissingTarget&) {
    is_judged = false;
  } catch (const EvaluationError& error) {
    report(codes::evaluation, fmt::format("cannot evaluate {}: {}", in_quotes(message.text), error.what()),
           {error.diagnostic().position, "in this operation"});
  }
  arena_.rewind(mark);
  return is_judged;
}

std::string InvariantChecks::describe_reads(const Object& instance) {
  std::vector<std::string> reads;
  for (const std::size_t slot : evaluator_.fields_read())
    reads.push_back(
        fmt::format("{} = {}", instance.record->fields[slot].name, describe(instance.fields[slot])));
  if (std::string of_target = evaluator_.describe_last_target_read(); !of_target.empty())
    reads.push_back(std::move(of_target));
  return reads.empty() ? "" : fmt::format(" ({})", fmt::join(reads, ", "));
}

}  // namespace yamlx::yammm
