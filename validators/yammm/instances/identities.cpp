// A key in the store is a type's number, a `Form`, and the texts of the values. Derived ids are not entered
// with their instances, since most data never names one. If some reference does, they are all derived from
// the keys in the end.

#include "validators/yammm/instances/identities.hpp"

#include <fmt/format.h>

#include "validators/text/cursor.hpp"
#include "validators/yammm/model/uuid.hpp"
#include "yamlx/stream/key_join.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

constexpr std::size_t head_size = sizeof(Record::number) + 1;

/// Stands between the values of a key. No UTF-8 text has this byte.
constexpr char value_separator = '\xFF';

void append_value(std::string& key, const Value& value, const Datatype& datatype) {
  if (datatype.kind() == Datatype::Kind::Uuid) {
    const Uuid uuid = *parse_uuid(*value.as<std::string_view>());
    uuid.local.empty() ? key.append(uuid.standard) : key.append("$$").append(uuid.local);
  } else if (const auto* const text = value.as<std::string_view>()) {
    key += *text;
  } else {
    key += value.is<double>() ? fmt::format("{}", value.as_double() + 0.0) : describe(value);  // -0 + 0 is 0
  }
}

std::string id_from_key(const Record& type, std::string_view key) {
  std::string text = type.id_prefix;
  for (const char& byte : key.substr(head_size))
    text += byte == value_separator ? "\U0001F517" : std::string_view(&byte, 1);
  return derived_uuid(text);
}

const Value& id_of(const Object& object) {
  return object.fields[object.record->fields.size() - 1];
}

}  // namespace

void Identities::add_instance(const Object& instance, ValueStore::Row shared, const Position& position,
                              Path path) {
  const Record& record = *instance.record;
  const Entry entry{position, record.number & ((1U << Entry::type_bits) - 1),
                    static_cast<std::uint64_t>(shared) & (~std::uint64_t{0} >> Entry::type_bits)};
  const Uuid id = record.key_slots.empty() ? *parse_uuid(*id_of(instance).as<std::string_view>()) : Uuid();
  bool is_first = true;
  for (const Scope& scope : record.scopes) {
    // A repeat is reported once, in the nearest scope that has it.
    const Scope checked{scope.type, {}, scope.is_unique && is_first};
    if (!scope.key_slots.empty())
      is_first &= enter(key_of(*scope.type, instance, scope.key_slots), checked, entry, path);
    if (!id.standard.empty())
      is_first &= enter(key_of(*scope.type, Form::Id, id.standard), checked, entry, path);
    if (!id.local.empty())
      is_first &= enter(key_of(*scope.type, Form::LocalId, id.local),
                        {scope.type, {}, scope.is_unique && is_first}, entry, path);
  }
}

/// Enters a key, and returns false if it had to report that as a repeat.
bool Identities::enter(std::string_view key, const Scope& scope, const Entry& entry, Path path) {
  const std::optional<Entry> earlier = entries_.insert(key, entry);
  if (!earlier || !scope.is_unique) return true;
  findings_.report({codes::repeated_primary_key,
                    entry.position,
                    "there is already " + describe_key(key),
                    path(),
                    {{earlier->position, "that is this one"}}});
  return false;
}

Identities::Wanted Identities::wanted_by(const Object& where) {
  const Record& target = *where.record->target;
  const auto* const id_text = id_of(where).as<std::string_view>();
  if (id_text == nullptr) return {key_of(target, where, where.record->key_slots), ""};
  const Uuid id = *parse_uuid(*id_text);
  if (id.standard.empty()) return {key_of(target, Form::LocalId, id.local), ""};
  std::string local_key(id.local.empty() ? "" : key_of(target, Form::LocalId, id.local));
  return {key_of(target, Form::Id, id.standard), std::move(local_key), true};
}

bool Identities::add_reference(const Object& where, const Position& position, Path path) {
  const Wanted wanted = wanted_by(where);
  const bool can_wait = entries_.has_spilled() && !reads_targets_;
  if (!can_wait && entries_.find(wanted.key)) return true;
  waits_for_id_ |= wanted.is_standard_id;
  const Handle<Waiting> handle = waiting_.add(Waiting{});
  waiting_.set(handle,
               {position, waiting_.keep(wanted.key), waiting_.keep(wanted.other_key), waiting_.keep(path())});
  return false;
}

std::optional<Target> Identities::find_target(const Object& where) {
  const Wanted wanted = wanted_by(where);
  std::optional<Entry> entry = entries_.find(wanted.key);
  // Until the end, an instance with the standard id could still come, and that would win.
  if (!entry && has_finished_) entry = entries_.find(wanted.other_key);
  if (!entry) return std::nullopt;
  return Target{&model_.records[entry->type], ValueStore::Row{entry->shared}};
}

std::string Identities::derived_id(const Object& instance) {
  return id_from_key(*instance.record, key_of(*instance.record, instance, instance.record->key_slots));
}

void Identities::finish() {
  has_finished_ = true;
  if (std::exchange(waits_for_id_, false)) enter_derived_ids();
  if (entries_.has_spilled() && waiting_.size() > 0) {
    KeyJoin join(budget_);
    std::string scratch;
    entries_.for_each_key([&](std::string_view key) { join.give(key); });
    for_each_waiting([&](const Waiting& reference) { join.want(waiting_.view(reference.key, scratch)); });
    join.settle();
    std::uint64_t number = 0;
    for_each_waiting([&](const Waiting& reference) {
      if (join.is_missing(number++)) settle(reference);
    });
  } else {
    for_each_waiting([this](const Waiting& reference) { settle(reference); });
  }
  waiting_.clear();
}

void Identities::for_each_waiting(FunctionRef<void(const Waiting&)> visit) const {
  for (Handle<Waiting> handle; handle.offset < waiting_.size();) {
    const Waiting reference = waiting_.get(handle);
    handle.offset = reference.path.offset + reference.path.size;
    visit(reference);
  }
}

void Identities::settle(const Waiting& reference) {
  if (entries_.find(waiting_.view(reference.key, key_)) || entries_.find(waiting_.copy(reference.other_key)))
    return;
  findings_.report({codes::unresolved_reference, reference.position,
                    fmt::format("expected {} somewhere in the input, found none",
                                describe_key(waiting_.copy(reference.key))),
                    waiting_.copy(reference.path)});
}

void Identities::enter_derived_ids() {
  // This goes on into the entries that it adds, and skips them.
  entries_.for_each_key([this](std::string_view key) {
    const Record& type = model_.records[value_of<std::uint32_t>(key)];
    if (key[head_size - 1] != static_cast<char>(Form::PrimaryKeys)) return;
    const Entry entry = *entries_.find(key);
    if (entry.type != type.number) return;
    const std::string id = id_from_key(type, key);
    for (const Scope& scope : type.scopes) entries_.insert(key_of(*scope.type, Form::Id, id), entry);
  });
}

std::string_view Identities::key_of(const Record& scope, const Object& object,
                                    std::span<const std::size_t> slots) {
  key_of(scope, Form::PrimaryKeys, "");
  for (const std::size_t& slot : slots) {
    if (&slot != slots.data()) key_ += value_separator;
    append_value(key_, object.fields[slot], *object.record->fields[slot].datatype);
  }
  return key_;
}

std::string_view Identities::key_of(const Record& scope, Form form, std::string_view text) {
  return key_.assign(bytes_of(scope.number)).append(1, static_cast<char>(form)).append(text);
}

std::string Identities::describe_key(std::string_view key) const {
  const Record& type = model_.records[value_of<std::uint32_t>(key)];
  const auto form = static_cast<Form>(key[head_size - 1]);
  const std::string lead = fmt::format("an instance of {} with ", type.name);
  text::Cursor values(key.substr(head_size), {});
  if (form != Form::PrimaryKeys)
    return lead + "id " + in_quotes((form == Form::LocalId ? "$$" : "") + std::string(values.rest()));
  std::vector<std::string> parts;
  for (const std::size_t slot : type.key_slots) {
    const std::string_view value = values.advance(values.rest().find(value_separator));
    const Datatype::Kind kind = type.fields[slot].datatype->kind();
    const bool is_bare =
        kind == Datatype::Kind::Integer || kind == Datatype::Kind::Float || kind == Datatype::Kind::Boolean;
    parts.push_back(
        fmt::format("{} {}", type.fields[slot].name, is_bare ? std::string(value) : in_quotes(value)));
    values.advance(1);
  }
  return fmt::format("{}{}", lead, fmt::join(parts, " and "));
}

}  // namespace yamlx::yammm
