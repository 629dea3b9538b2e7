#include "validators/yammm/instances/instance_check.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "validators/values/number.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

bool is_part_at_top(const Record& record, const Field& field) {
  return record.kind == Record::Kind::Document && field.record->type->is_part;
}

bool is_derived_id(const Record& record, const Field& field) {
  return record.kind == Record::Kind::Instance && &field == &record.fields.back() &&
         !record.key_slots.empty();
}

}  // namespace

InstanceCheck::InstanceCheck(Context& context, const CompiledModel& model, DiagnosticSink& findings)
    : model_(model),
      findings_(findings),
      arena_(context.limits()),
      matcher_(context.limits()),
      records_(context, model, arena_, matcher_, findings) {}

void InstanceCheck::end_file(validators::FileEnd end) {
  if (end == validators::FileEnd::Complete) return;
  walker_.abandon();
  items_.clear();
  arena_.rewind({});
}

void InstanceCheck::write(std::span<const Event> events) {
  walker_.walk(events, *this);
}

void InstanceCheck::take_key(const Event& key) {
  Frame& frame = walker_.top().frame;
  const Record& record = *frame.record;
  const bool is_next = frame.slot < record.fields.size() && record.fields[frame.slot].name == key.text;
  const std::optional<std::size_t> slot = is_next ? frame.slot : record.slot_of(key.text);
  const Field* const field = slot ? &record.fields[*slot] : nullptr;
  if (field == nullptr || is_part_at_top(record, *field) || is_derived_id(record, *field))
    return report_key(key, record, field);
  frame.slot = *slot;
  frame.field = field;
  walker_.name_value(field->name);
}

void InstanceCheck::report_key(const Event& key, const Record& record, const Field* field) {
  std::string complaint;
  if (field == nullptr) {
    SpellingGuess guess(key.text);
    if (findings_.shows_errors()) {
      for (const Field& known : record.fields) guess.consider(known.name);
    }
    complaint =
        fmt::format("{} has no {} {}{}", record.name, record.kind == Record::Kind::Document ? "type" : "key",
                    key.kind == EventKind::Scalar ? in_quotes(key.text) : "that is " + yamlx::describe(key),
                    guess.hint());
  } else if (is_part_at_top(record, *field)) {
    complaint =
        field->record->name + " is a part type, so its instances stand in those that they are parts of";
  } else {
    complaint = fmt::format("the id of {} is derived from its primary keys, and cannot be set", record.name);
  }
  findings_.report({codes::unknown_key, key.position, std::move(complaint), walker_.path()});
}

void InstanceCheck::take_value(const Event& event) {
  const Frame& frame = walker_.top().frame;
  const Field* const field = frame.field;
  if (field == nullptr || event.type == ScalarType::Null) return end_value({});
  const bool is_kept = frame.is_kept || field->is_read;
  const bool is_vector = field->datatype != nullptr && field->datatype->kind() == Datatype::Kind::Spacevector;
  if ((field->is_many || is_vector) && event.kind == EventKind::SequenceStart) {
    return walker_.enter(event, {.field = field, .is_kept = is_kept, .first_item = items_.size()});
  }
  if (field->is_many)
    return report_wrong_value(event, codes::wrong_type,
                              fmt::format("expected a sequence, found {}", yamlx::describe(event)));
  field->datatype != nullptr ? take_scalar(event, *field->datatype, is_kept || field->is_primary)
                             : open_record(event, *field->record, is_kept);
}

void InstanceCheck::take_item(const Event& event) {
  const Frame& frame = walker_.top().frame;
  if (frame.field->record != nullptr) return open_record(event, *frame.field->record, frame.is_kept);
  const Value number = value_of(event, Datatype::Kind::Float);
  number.is_number()
      ? end_value(number)
      : report_wrong_value(event, codes::wrong_type, "expected a number, found " + yamlx::describe(event));
}

void InstanceCheck::take_scalar(const Event& event, const Datatype& datatype, bool is_kept) {
  const Value value = value_of(event, datatype.kind());
  if (const std::optional<Code> violation = datatype.violation_by(value, event.position, matcher_))
    return report_wrong_value(
        event, *violation,
        datatype.complaint(event, findings_.shows_errors() ? Datatype::Hint::Yes : Datatype::Hint::No));
  if (!value.is<std::string_view>()) return end_value(value);
  end_value(is_kept ? arena_.keep(event.text, event.position) : std::string_view());
}

// JSON does not tell 5 from 5.0, so either is what its property wants.
Value InstanceCheck::value_of(const Event& event, Datatype::Kind wanted) {
  constexpr double max_exact = 0x1p53;
  if (event.kind != EventKind::Scalar) return Invalid();
  if (event.type == ScalarType::String) return event.text;
  const std::string_view text = canonical_text(event, buffer_);
  if (event.type == ScalarType::Boolean) return text == "true";
  if (wanted == Datatype::Kind::Float) {
    double number = 0;
    return std::from_chars(text.begin(), text.end(), number).ec == std::errc() && is_number(event.type) &&
                   std::isfinite(number)
               ? Value(number)
               : Invalid();
  }
  const Value number = number_of(text);
  const bool is_whole = number.is<double>() && std::abs(number.as_double()) < max_exact &&
                        values::Number::parse(text)->fraction_digits() == 0;
  return is_whole ? Value(static_cast<std::int64_t>(number.as_double())) : number;
}

void InstanceCheck::open_record(const Event& event, const Record& record, bool is_kept) {
  if (event.kind != EventKind::MappingStart) {
    return report_wrong_value(
        event, codes::wrong_type,
        fmt::format("expected a mapping for {}, found {}", record.name, yamlx::describe(event)));
  }
  if (record.type != nullptr && record.type->is_abstract)
    return report_wrong_value(event, codes::wrong_type, record.name + " is abstract, so it has no instances");
  const Arena::Mark mark = arena_.mark();
  walker_.enter(event, {&record, nullptr, is_kept, mark, arena_.make(record.fields.size(), event.position)});
}

void InstanceCheck::close_sequence(const Walker::Level& level) {
  const Frame& frame = level.frame;
  const std::span<Value> items = arena_.make(items_.size() - frame.first_item, level.position);
  std::ranges::copy(std::span(items_).subspan(frame.first_item), items.begin());
  items_.resize(frame.first_item);
  const Datatype* const vector = frame.field->datatype;
  if (vector != nullptr && level.count != vector->dimensions()) {
    findings_.report({codes::length, level.position,
                      fmt::format("expected {} numbers, found {}", vector->dimensions(), level.count),
                      walker_.path()});
  } else if (frame.field->is_required && level.count == 0) {
    findings_.report(
        {codes::min_items, level.position, "expected at least 1 value, found 0", walker_.path()});
  } else {
    return end_value(Array{items.data(), items.size()});
  }
  end_value(Invalid());
}

void InstanceCheck::close(const Walker::Level& level) {
  const Frame& frame = level.frame;
  if (frame.record == nullptr) return close_sequence(level);
  const auto path = [this] { return walker_.path(); };
  records_.check({*frame.record, frame.values, level.position, frame.is_kept, path});
  if (!frame.is_kept) arena_.rewind(frame.mark);
  end_value(frame.is_kept ? Value(Object{frame.record, frame.values.data()}) : Value(true));
}

void InstanceCheck::end_value(const Value& value) {
  if (walker_.is_at_root()) return;
  Frame& frame = walker_.top().frame;
  if (frame.record == nullptr) {
    if (!frame.is_kept) return;
    items_.push_back(value);
    return arena_.check_room(items_.capacity() * sizeof value, walker_.top().position);
  }
  if (frame.field != nullptr) frame.values[frame.slot++] = value;
  frame.field = nullptr;
}

void InstanceCheck::report_wrong_value(const Event& event, Code code, std::string message) {
  findings_.report({code, event.position, std::move(message), walker_.path()});
  end_value(Invalid());
}

}  // namespace yamlx::yammm
