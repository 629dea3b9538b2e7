// The part of `InstanceValidator` that judges a mapping when it has ended.

#include <fmt/format.h>

#include "validators/yammm/instances/instance_validator.hpp"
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

void InstanceValidator::check_presence(const Frame& frame) {
  const Record& record = *frame.record;
  for (std::size_t slot = 0; slot < record.fields.size(); ++slot) {
    const Field& field = record.fields[slot];
    if (!field.is_required || !frame.values[slot].is<Nil>()) continue;
    frame.values[slot] = Invalid();
    const bool is_id = record.type != nullptr && &field == &record.fields.back();
    findings_.report(
        {codes::missing_key, frame.position,
         is_id ? fmt::format(R"({} has no primary keys, so it needs an "id", such as "$$1")", record.name)
               : fmt::format("expected {} for the key {} of {}, found none", expectation_of(field),
                             in_quotes(field.name), record.name),
         path()});
  }
}

void InstanceValidator::check_instance(const Frame& frame) {
  const Record& record = *frame.record;
  const Object self{&record, frame.values.data()};
  const bool has_identity = record.key_slots.empty()
                                ? is_usable(frame.values.back())
                                : std::ranges::all_of(record.key_slots, [&frame](std::size_t slot) {
                                    return is_usable(frame.values[slot]);
                                  });
  if (has_identity) identities_.add_instance(self, frame.position, [this] { return path(); });
  if (!record.key_slots.empty() &&
      ((frame.is_kept && model_.reads_ids_of_parts) || record.fields.back().is_read)) {
    frame.values.back() =
        has_identity ? Value(arena_.keep(identities_.derived_id(self), frame.position)) : Invalid();
  }
  for (const Invariant* const invariant : record.invariants) {
    const Arena::Mark mark = arena_.mark();
    check_invariant(*invariant, frame);
    arena_.rewind(mark);
  }
}

void InstanceValidator::check_invariant(const Invariant& invariant, const Frame& frame) {
  const Name& message = invariant.source->message;
  Diagnostic finding{codes::invariant, frame.position};
  try {
    if (evaluator_.holds(invariant.expression, {frame.record, frame.values.data()}, frame.position)) return;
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
    values.push_back(fmt::format("{} = {}", frame.record->fields[slot].name, describe(frame.values[slot])));
  if (!values.empty()) finding.message += fmt::format(" ({})", fmt::join(values, ", "));
  finding.path = path();
  findings_.report(finding);
}

void InstanceValidator::check_reference(const Frame& frame) {
  const Record& where = *frame.record;
  if (std::ranges::any_of(frame.values, &Value::is<Invalid>)) return;
  const bool has_id = is_usable(frame.values.back());
  const auto given = static_cast<std::size_t>(std::ranges::count_if(frame.values, is_usable));
  if (given > 0 && given == (has_id ? 1 : where.key_slots.size())) {
    return identities_.add_reference({&where, frame.values.data()}, frame.position,
                                     [this] { return path(); });
  }
  std::vector<std::string_view> keys;
  std::vector<std::string_view> found;
  for (std::size_t slot = 0; slot < where.fields.size(); ++slot) {
    if (slot < where.key_slots.size()) keys.emplace_back(where.fields[slot].name);
    if (is_usable(frame.values[slot])) found.emplace_back(where.fields[slot].name);
  }
  findings_.report({has_id ? codes::bad_link : codes::missing_key, frame.position,
                    fmt::format("expected {}the id of {}, found {}",
                                keys.empty() ? "" : fmt::format("either the keys {} or ", listed(keys)),
                                where.target->name, found.empty() ? "no key" : listed(found)),
                    path()});
}

}  // namespace yamlx::yammm
