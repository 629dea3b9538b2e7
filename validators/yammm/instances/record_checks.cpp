#include "validators/yammm/instances/record_checks.hpp"

#include <fmt/format.h>

#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

bool is_usable(const Value& value) {
  return !value.is<Nil>() && !value.is<Invalid>();
}

std::string expectation_of(const Field& field) {
  if (field.datatype != nullptr) return abridged(field.datatype->text());
  return field.is_many ? "a sequence" : "a mapping";
}

}  // namespace

void RecordChecks::check(const EndedRecord& ended) {
  check_presence(ended);
  if (ended.record.kind == Record::Kind::Instance) check_instance(ended);
  if (ended.record.kind == Record::Kind::Where) check_reference(ended);
}

void RecordChecks::check_presence(const EndedRecord& ended) {
  const Record& record = ended.record;
  for (std::size_t slot = 0; slot < record.fields.size(); ++slot) {
    const Field& field = record.fields[slot];
    if (!field.is_required || !ended.values[slot].is<Nil>()) continue;
    ended.values[slot] = Invalid();
    const bool is_id = record.type != nullptr && &field == &record.fields.back();
    findings_.report(
        {codes::missing_key, ended.position,
         is_id ? fmt::format(R"({} has no primary keys, so it needs an "id", such as "$$1")", record.name)
               : fmt::format("expected {} for the key {} of {}, found none", expectation_of(field),
                             in_quotes(field.name), record.name),
         ended.path()});
  }
}

void RecordChecks::check_instance(const EndedRecord& ended) {
  const Record& record = ended.record;
  const Object self{&record, ended.values.data()};
  const bool has_identity = record.key_slots.empty()
                                ? is_usable(ended.values.back())
                                : std::ranges::all_of(record.key_slots, [&ended](std::size_t slot) {
                                    return is_usable(ended.values[slot]);
                                  });
  if (has_identity) identities_.add_instance(self, ended.position, ended.path);
  if (!record.key_slots.empty() &&
      ((ended.is_kept && model_.reads_ids_of_parts) || record.fields.back().is_read)) {
    ended.values.back() =
        has_identity ? Value(arena_.keep(identities_.derived_id(self), ended.position)) : Invalid();
  }
  for (const Invariant* const invariant : record.invariants) {
    const Arena::Mark mark = arena_.mark();
    check_invariant(*invariant, ended);
    arena_.rewind(mark);
  }
}

void RecordChecks::check_invariant(const Invariant& invariant, const EndedRecord& ended) {
  const Name& message = invariant.source->message;
  Diagnostic finding{codes::invariant, ended.position};
  try {
    if (evaluator_.holds(invariant.expression, {&ended.record, ended.values.data()}, ended.position)) return;
    finding.message = message.text;
    finding.notes.push_back({message.position, "this is the invariant"});
  } catch (const InvalidRead&) {
    return;
  } catch (const EvaluationError& error) {
    finding.code = codes::evaluation;
    finding.message = fmt::format("cannot evaluate {}: {}", in_quotes(message.text), error.what());
    finding.notes.push_back({error.diagnostic().position, "in this operation"});
  }
  std::vector<std::string> values;
  for (const std::size_t slot : evaluator_.fields_read())
    values.push_back(fmt::format("{} = {}", ended.record.fields[slot].name, describe(ended.values[slot])));
  if (!values.empty()) finding.message += fmt::format(" ({})", fmt::join(values, ", "));
  finding.path = ended.path();
  findings_.report(finding);
}

void RecordChecks::check_reference(const EndedRecord& ended) {
  const Record& where = ended.record;
  if (std::ranges::any_of(ended.values, &Value::is<Invalid>)) return;
  const bool has_id = is_usable(ended.values.back());
  const auto given = static_cast<std::size_t>(std::ranges::count_if(ended.values, is_usable));
  if (given > 0 && given == (has_id ? 1 : where.key_slots.size())) {
    return identities_.add_reference({&where, ended.values.data()}, ended.position, ended.path);
  }
  std::vector<std::string_view> keys;
  std::vector<std::string_view> found;
  for (std::size_t slot = 0; slot < where.fields.size(); ++slot) {
    if (slot < where.key_slots.size()) keys.emplace_back(where.fields[slot].name);
    if (is_usable(ended.values[slot])) found.emplace_back(where.fields[slot].name);
  }
  findings_.report({has_id ? codes::bad_link : codes::missing_key, ended.position,
                    fmt::format("expected {}the id of {}, found {}",
                                keys.empty() ? "" : fmt::format("either the keys {} or ", listed(keys)),
                                where.target->name, found.empty() ? "no key" : listed(found)),
                    ended.path()});
}

}  // namespace yamlx::yammm
