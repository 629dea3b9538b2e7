#include "validators/yammm/instances/record_checks.hpp"

#include <fmt/format.h>

#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

bool is_usable(const Value& value) {
  return !value.is<Nil>() && !value.is<Invalid>();
}

/// Whether a "Where" has valid values for all the keys or for the id, and nothing else.
bool names_one_instance(const Record& where, std::span<const Value> values) {
  if (std::ranges::any_of(values, &Value::is<Invalid>)) return false;
  const auto given = static_cast<std::size_t>(std::ranges::count_if(values, is_usable));
  return given > 0 && given == (is_usable(values.back()) ? 1 : where.key_slots.size());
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
  if (!record.key_slots.empty() &&
      ((ended.is_kept && model_.reads_ids_of_parts) || record.fields.back().is_read)) {
    ended.values.back() =
        has_identity ? Value(arena_.keep(identities_.derived_id(self), ended.position)) : Invalid();
  }
  if (has_identity)
    identities_.add_instance(self, invariants_.share(self, ended.position), ended.position, ended.path);
  const bool lacks_target = std::exchange(lacks_target_, false);
  if (!record.invariants.empty()) invariants_.check(self, ended.position, ended.path, lacks_target);
}

std::optional<Target> RecordChecks::find_target(const Object& where) {
  const std::span<const Value> values(where.fields, where.record->fields.size());
  if (!names_one_instance(*where.record, values)) throw InvalidRead();
  return identities_.find_target(where);
}

void RecordChecks::check_reference(const EndedRecord& ended) {
  const Record& where = ended.record;
  if (names_one_instance(where, ended.values)) {
    lacks_target_ |= !identities_.add_reference({&where, ended.values.data()}, ended.position, ended.path);
    return;
  }
  if (std::ranges::any_of(ended.values, &Value::is<Invalid>)) return;
  const bool has_id = is_usable(ended.values.back());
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
