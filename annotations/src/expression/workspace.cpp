#include "expression/workspace.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "expander.hpp"
#include "expression/comparison.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

/// Digits without a leading zero, too few to overflow.
std::optional<std::int64_t> short_decimal(std::string_view text) {
  if (text.empty() || text.size() > 18 || (text[0] == '0' && text.size() > 1)) return std::nullopt;
  std::int64_t number = 0;
  for (const char digit : text) {
    if (!is_digit(digit)) return std::nullopt;
    number = 10 * number + (digit - '0');
  }
  return number;
}

}  // namespace

Workspace::Workspace(Expander& expander)
    : expander_(expander), limits_(expander.context().limits()), arena_(expander.context().budget()) {}

void Workspace::refuse_type(std::string_view expected, const Datum& found) {
  require_defined(found);
  refuse(fmt::format("expected {}, found {}", expected, describe(found)));
}

void Workspace::refuse_undefined(const Absence& absence) {
  std::string message;
  const Text* const name = absence.key.get_if<Text>();
  if (absence.kind == Absence::Kind::NoElse || absence.kind == Absence::Kind::Other) {
    message = name->view;
  } else if (absence.kind == Absence::Kind::Name) {
    message = in_quotes(name->view) + " is undefined" + expander_.scopes().hint_for(name->view);
  } else if (name != nullptr && absence.owner.is_dict()) {
    SpellingGuess guess(name->view);
    scan(absence.owner, [&guess](const Datum& key) {
      if (key.is<Text>()) guess.consider(key.get<Text>().view);
      return true;
    });
    message = "the mapping has no key " + in_quotes(name->view) + guess.hint();
  } else {
    message = fmt::format("{} has nothing at {}", describe(absence.owner), describe(absence.key));
  }
  Mistake mistake(absence.offset, message);
  mistake.is_about_undefined = true;
  throw Mistake(mistake);
}

void Workspace::count(std::size_t bytes) {
  expander_.meter().count({}, position_, ExpansionMeter::cost_of(bytes) + 1);
}

void Workspace::require_room(std::uint64_t bytes) const {
  if (arena_.size() + bytes <= limits_.max_schema_size()) return;
  throw InputError(
      codes::limit, position_,
      "the values of this expression are too large; --memory raises this limit, a quarter of it");
}

void* Workspace::take(std::size_t size) {
  count(size);
  require_room(size);
  return arena_.take(size);
}

std::span<char> Workspace::room_for_text(std::size_t size) {
  if (size > limits_.max_scalar_size()) limits_.refuse_scalar_size(position_);
  return {static_cast<char*>(take(size)), size};
}

Datum Workspace::text(std::string_view text, std::string_view more) {
  const std::span<char> copy = room_for_text(text.size() + more.size());
  copy_text(more, copy_text(text, copy.data()));
  return Text{{copy.data(), copy.size()}};
}

Datum Workspace::list(std::span<const Datum> items) {
  auto* const copy = static_cast<Datum*>(take(items.size_bytes()));
  std::uninitialized_copy(items.begin(), items.end(), copy);
  return List{copy, items.size()};
}

Datum Workspace::dict(std::span<const Datum> keys_and_values) {
  return Dict{list(keys_and_values).get<List>().items, keys_and_values.size() / 2};
}

Datum Workspace::undefined(Absence::Kind kind, const Datum& key, const Datum& owner) {
  return Undefined{::new (take(sizeof(Absence))) Absence{kind, offset_, key, owner}};
}

Value Workspace::value_at(Value::Handle handle) const {
  return {{*handle.tape, handle.offset}, expander_.kept()};
}

Datum Workspace::read(const Value& value) {
  if (value.kind() == EventKind::Scalar) return read_scalar(value);
  const Value::Handle handle{&value.node().tape(), value.node().begin()};
  return value.kind() == EventKind::SequenceStart ? Datum(WrittenList{handle}) : WrittenDict{handle};
}

Datum Workspace::read_scalar(const Value& scalar) {
  std::string scratch;
  std::string_view written = scalar.text(scratch);
  if (written.data() == scratch.data()) written = text(written).get<Text>().view;
  // In a document that is queried, the resolve stage has typed it, and may have dropped the tag that it went
  // by.
  const ScalarType known_type = scalar.node().head().type;
  if (!scalar.node().has_tag() &&
      (known_type == ScalarType::Unresolved ||
       known_type == ScalarType::Integer)) {  // the commonest, which both versions of YAML read alike
    if (scalar.style() != Style::Plain && known_type == ScalarType::Unresolved) return Text{written};
    if (const std::optional<std::int64_t> whole = short_decimal(written)) return *whole;
  }
  Event event{written, scalar.position(), EventKind::Scalar, scalar.style()};
  ScalarTyper typer = expander_.typer();
  const auto with_remark = [&](Remark::Kind kind, std::string_view tag) {
    return Text{written, ::new (take(sizeof(Remark))) Remark{kind, tag, scalar.position()}};
  };
  if (scalar.node().has_tag() && !typer.take_tag(scalar.tag()))
    return with_remark(Remark::Kind::Tag, text(scalar.tag()).get<Text>().view);
  event.type =
      known_type != ScalarType::Unresolved ? known_type : typer.type_of(event).value_or(ScalarType::String);
  if (event.type == ScalarType::Integer && known_type == ScalarType::Unresolved)
    expander_.losses().check_integer(event, typer);
  const bool may_be_old_boolean = event.type == ScalarType::String && written.size() <= 3 &&
                                  scalar.style() == Style::Plain && !scalar.node().has_tag() &&
                                  !typer.is_version_chosen();
  if (may_be_old_boolean && plain_type(written, YamlVersion::V1_1) == ScalarType::Boolean)
    return with_remark(Remark::Kind::OldBoolean, {});
  const std::optional<Datum> datum = datum_of(event);
  if (!datum) refuse(fmt::format("the integer {} does not fit in 64 bits", abridged(event.text)));
  if (datum->is<double>() && written.ends_with('0') && !written.ends_with(".0") &&
      written.find_first_of("eE") == std::string_view::npos)
    padded_float_.emplace(datum->real(), scalar.position());
  return *datum;
}

void Workspace::note_as_text(double number) {
  if (padded_float_ && padded_float_->first == number)
    expander_.losses().note_lost_zero(python_float(number), padded_float_->second);
}

std::uint64_t Workspace::size_of(const Datum& iterable) {
  if (const Text* const text = iterable.get_if<Text>()) {
    count(text->view.size());
    return count_characters(text->view);
  }
  if (iterable.is<List>()) return iterable.get<List>().size;
  if (iterable.is<Dict>()) return iterable.get<Dict>().size;
  if (iterable.is<Range>()) return iterable.get<Range>().size;
  if (!iterable.is_iterable()) refuse_type("a sequence, a mapping or a string", iterable);
  const Value written =
      value_at(iterable.is_list() ? iterable.get<WrittenList>().handle : iterable.get<WrittenDict>().handle);
  return expander_.lookup(position_).size_of(written, [&] {
    std::uint64_t size = 0;
    if (iterable.is_dict()) {
      scan(iterable, [&size](const Datum& /*key*/) { return ++size > 0; });
      return size;
    }
    for (auto item = written.node().first_child(); item; item = item->next_sibling()) ++size;
    count(size * 16);
    return size;
  });
}

void Workspace::note_taken_as_string(const Datum& datum) {
  const Text* const text = datum.get_if<Text>();
  if (text != nullptr && text->has(Remark::Kind::OldBoolean))
    expander_.losses().note_old_boolean(text->view, text->remark->position);
}

bool Workspace::is_truthy(const Datum& datum) {
  if (datum.is<bool>()) return datum.get<bool>();
  note_taken_as_string(datum);
  if (datum.is<Text>()) return !datum.get<Text>().view.empty();
  if (datum.is_number()) return datum.real() != 0;
  if (datum.is<WrittenList>()) return value_at(datum.get<WrittenList>().handle).first_child().has_value();
  if (datum.is<WrittenDict>()) return value_at(datum.get<WrittenDict>().handle).first_child().has_value();
  return datum.is_iterable() && size_of(datum) > 0;
}

bool Workspace::step(Keeping keeping, FunctionRef<bool()> visit) {
  count();
  return keeping == Keeping::All ? visit() : forgetting(visit);
}

bool Workspace::walk(const Datum& iterable, Keeping keeping, Visit visit) {
  if (iterable.is_dict())
    return walk_entries(iterable, keeping, [&](const Datum& key, const Datum&) { return visit(key); });
  if (const auto* const written = iterable.get_if<WrittenList>()) {
    for (std::optional<Value> item = value_at(written->handle).first_child(); item;
         item = item->next_sibling()) {
      if (!step(keeping, [&] { return visit(read(*item)); })) return false;
    }
    return true;
  }
  if (iterable.is_list()) {
    const std::uint64_t size = size_of(iterable);
    expander_.meter().expect(size, position_);
    for (std::uint64_t index = 0; index < size; ++index) {
      if (!step(keeping, [&] { return visit(item_at(iterable, static_cast<std::int64_t>(index))); }))
        return false;
    }
    return true;
  }
  if (!iterable.is<Text>()) refuse_type("a sequence, a mapping or a string", iterable);
  for (std::string_view rest = text_of(*this, iterable); !rest.empty();) {
    const std::size_t size = first_character(rest).size;
    if (!step(keeping, [&] { return visit(Text{rest.substr(0, size)}); })) return false;
    rest.remove_prefix(size);
  }
  return true;
}

bool Workspace::walk_entries(const Datum& dict, Keeping keeping, VisitEntry visit) {
  if (const Dict* const made = dict.get_if<Dict>()) {
    for (std::size_t key = 0; key < 2 * made->size; key += 2) {
      if (!step(keeping, [&] { return visit(made->keys_and_values[key], made->keys_and_values[key + 1]); }))
        return false;
    }
    return true;
  }
  if (!dict.is<WrittenDict>()) refuse_type("a mapping", dict);
  const auto stops = [&](const Value& key, const Value& value, Entry /*entry*/) {
    if (key.kind() != EventKind::Scalar) refuse("expected scalars as the keys of a mapping");
    return !step(keeping, [&] { return visit(read(key), read(value)); });
  };
  return !expander_.visit_effective_entries(value_at(dict.get<WrittenDict>().handle), stops);
}

std::span<const Datum> Workspace::items_of(const Datum& iterable) {
  if (const List* const list = iterable.get_if<List>()) return {list->items, list->size};
  if (iterable.is<Range>())
    require_room(std::min<std::uint64_t>(size_of(iterable), UINT32_MAX) * sizeof(Datum));
  ListDraft draft(*this);
  draft.add_all(iterable);
  return items_of(draft.finish());
}

std::optional<Value> Workspace::written_child(const Datum& owner, const Datum& key) {
  if (const auto* const dict = owner.get_if<WrittenDict>()) {
    if (!key.is<Text>() && !key.is_number()) return std::nullopt;
    const std::string_view name = key.is<Text>() ? key.get<Text>().view : text_of(*this, key);
    return expander_.lookup(position_).find_entry(value_at(dict->handle), name);
  }
  if (!owner.is<WrittenList>() || !key.is_whole()) return std::nullopt;
  const std::int64_t index = key.whole() + (key.whole() < 0 ? static_cast<std::int64_t>(size_of(owner)) : 0);
  if (index < 0) return std::nullopt;
  return expander_.lookup(position_).find_item(value_at(owner.get<WrittenList>().handle),
                                               static_cast<std::uint64_t>(index));
}

Datum Workspace::child(const Datum& owner, const Datum& key) {
  if (owner.is<Undefined>()) return owner;
  require_defined(key);
  if (const std::optional<Value> written = written_child(owner, key)) return read(*written);
  std::optional<Datum> found;
  if (owner.is<Dict>()) {
    for_each_entry(owner, [&](const Datum& own_key, const Datum& value) {
      if (are_equal(*this, own_key, key)) found = value;
      return !found;
    });
  } else if (key.is_whole() && (owner.is<Text>() || owner.is<List>() || owner.is<Range>())) {
    const auto size = static_cast<std::int64_t>(std::min<std::uint64_t>(size_of(owner), INT64_MAX));
    if (key.whole() >= -size && key.whole() < size)
      found = item_at(owner, key.whole() + (key.whole() < 0 ? size : 0));
  }
  return found ? *found : undefined(Absence::Kind::Child, key, owner);
}

Datum Workspace::item_at(const Datum& list_or_text, std::int64_t index) {
  const auto count = static_cast<std::uint64_t>(index);
  if (const auto* const range = list_or_text.get_if<Range>())  // without a sign, since the product may wrap
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(range->first) +
                                     count * static_cast<std::uint64_t>(range->step));
  if (const List* const list = list_or_text.get_if<List>()) return list->items[index];
  std::string_view text = list_or_text.get<Text>().view;
  text.remove_prefix(size_of_characters(text, count));
  return Text{text.substr(0, first_character(text).size)};
}

}  // namespace yamlx::annotations::expression
