#include "validators/yammm/instances/instance_validator.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "validators/values/number.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {

using Kind = Datatype::Kind;

InstanceValidator::InstanceValidator(Context& context, const CompiledModel& model, DiagnosticSink& findings)
    : model_(model),
      findings_(findings),
      arena_(context.limits()),
      evaluator_(context.limits(), arena_),
      identities_(model, context.budget(), findings) {}

void InstanceValidator::write(std::span<const Event> events) {
  for (const Event& event : events) {
    if (event.kind == EventKind::DocumentStart) {  // the last one may have ended in an error
      frames_.clear();
      items_.clear();
      arena_.rewind({});
    }
    if (skipper_.skips(event)) continue;
    if (is_content(event.kind)) {
      take_content(event);
    } else if (ends_collection(event.kind)) {
      frames_.back().record != nullptr ? close_record() : close_sequence();
    }
  }
}

void InstanceValidator::take_content(const Event& event) {
  if (frames_.empty()) {
    if (event.type == ScalarType::Null && event.text.empty()) return;
    ++documents_;
    return open_record(event, *model_.document, false);
  }
  if (frames_.back().record == nullptr) return take_item(event);
  frames_.back().is_at_key ? take_key(event) : take_value(event);
}

void InstanceValidator::take_key(const Event& key) {
  Frame& frame = frames_.back();
  const Record& record = *frame.record;
  frame.is_at_key = false;
  const bool is_next = frame.slot < record.fields.size() && record.fields[frame.slot].name == key.text;
  const std::optional<std::size_t> slot = is_next ? frame.slot : record.slot_of(key.text);
  const Field* const field = slot ? &record.fields[*slot] : nullptr;
  std::string complaint;
  if (field == nullptr) {
    SpellingGuess guess(key.text);
    for (const Field& known : record.fields) guess.consider(known.name);
    complaint =
        fmt::format("{} has no {} {}{}", record.name, record.kind == Record::Kind::Document ? "type" : "key",
                    key.kind == EventKind::Scalar ? in_quotes(key.text) : "that is " + yamlx::describe(key),
                    guess.hint());
  } else if (record.kind == Record::Kind::Document && field->record->type->is_part) {
    complaint =
        field->record->name + " is a part type, so its instances stand in those that they are parts of";
  } else if (record.kind == Record::Kind::Instance && field == &record.fields.back() &&
             !record.key_slots.empty()) {
    complaint = fmt::format("the id of {} is derived from its primary keys, and cannot be set", record.name);
  } else {
    frame.slot = *slot;
    frame.field = field;
    return;
  }
  findings_.report({codes::unknown_key, key.position, std::move(complaint), path()});
  skipper_.skip(key);
}

void InstanceValidator::take_value(const Event& event) {
  const Frame& frame = frames_.back();
  const Field* const field = frame.field;
  if (field == nullptr || event.type == ScalarType::Null) {
    skipper_.skip(event);
    return end_value({});
  }
  const bool is_kept = frame.is_kept || field->is_read;
  const bool is_vector = field->datatype != nullptr && field->datatype->kind() == Kind::Spacevector;
  if ((field->is_many || is_vector) && event.kind == EventKind::SequenceStart) {
    return frames_.push_back(
        {.field = field, .position = event.position, .is_kept = is_kept, .first_item = items_.size()});
  }
  if (field->is_many)
    return refuse(event, codes::wrong_type,
                  fmt::format("expected a sequence, found {}", yamlx::describe(event)));
  field->datatype != nullptr ? take_scalar(event, *field->datatype, is_kept || field->is_primary)
                             : open_record(event, *field->record, is_kept);
}

void InstanceValidator::take_item(const Event& event) {
  const Frame& frame = frames_.back();
  if (frame.field->record != nullptr) return open_record(event, *frame.field->record, frame.is_kept);
  const Value number = value_of(event, Kind::Float);
  number.is_number() ? end_value(number)
                     : refuse(event, codes::wrong_type, "expected a number, found " + yamlx::describe(event));
}

void InstanceValidator::take_scalar(const Event& event, const Datatype& datatype, bool is_kept) {
  const Value value = value_of(event, datatype.kind());
  if (const std::optional<Code> violation = datatype.violation_by(value, event.position))
    return refuse(event, *violation, datatype.complaint(event));
  if (!value.is<std::string_view>()) return end_value(value);
  end_value(is_kept ? arena_.keep(event.text, event.position) : std::string_view());
}

// JSON does not tell 5 from 5.0, so either is what its property wants.
Value InstanceValidator::value_of(const Event& event, Kind wanted) {
  constexpr double max_exact = 0x1p53;
  if (event.kind != EventKind::Scalar) return Invalid();
  if (event.type == ScalarType::String) return event.text;
  const std::string_view text = canonical_text(event, buffer_);
  if (event.type == ScalarType::Boolean) return text == "true";
  if (wanted == Kind::Float) {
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

void InstanceValidator::open_record(const Event& event, const Record& record, bool is_kept) {
  if (event.kind != EventKind::MappingStart) {
    return refuse(event, codes::wrong_type,
                  fmt::format("expected a mapping for {}, found {}", record.name, yamlx::describe(event)));
  }
  if (record.type != nullptr && record.type->is_abstract)
    return refuse(event, codes::wrong_type, record.name + " is abstract, so it has no instances");
  const Arena::Mark mark = arena_.mark();
  frames_.push_back(
      {&record, nullptr, event.position, is_kept, mark, arena_.make(record.fields.size(), event.position)});
}

void InstanceValidator::close_sequence() {
  const Frame frame = frames_.back();
  frames_.pop_back();
  const std::span<Value> items = arena_.make(items_.size() - frame.first_item, frame.position);
  std::ranges::copy(std::span(items_).subspan(frame.first_item), items.begin());
  items_.resize(frame.first_item);
  const Datatype* const vector = frame.field->datatype;
  if (vector != nullptr && frame.index != vector->dimensions()) {
    findings_.report({codes::length, frame.position,
                      fmt::format("expected {} numbers, found {}", vector->dimensions(), frame.index),
                      path()});
  } else if (frame.field->is_required && frame.index == 0) {
    findings_.report({codes::min_items, frame.position, "expected at least 1 value, found 0", path()});
  } else {
    return end_value(Array{items.data(), items.size()});
  }
  end_value(Invalid());
}

void InstanceValidator::close_record() {
  const Frame frame = frames_.back();
  frames_.pop_back();
  check_presence(frame);
  if (frame.record->kind == Record::Kind::Instance) check_instance(frame);
  if (frame.record->kind == Record::Kind::Where) check_reference(frame);
  if (!frame.is_kept) arena_.rewind(frame.mark);
  end_value(frame.is_kept ? Value(Object{frame.record, frame.values.data()}) : Value(true));
}

void InstanceValidator::end_value(const Value& value) {
  if (frames_.empty()) return;
  Frame& frame = frames_.back();
  if (frame.record == nullptr) {
    ++frame.index;
    if (!frame.is_kept) return;
    items_.push_back(value);
    return arena_.check_room(items_.capacity() * sizeof value, frame.position);
  }
  if (frame.field != nullptr) frame.values[frame.slot++] = value;
  frame.field = nullptr;
  frame.is_at_key = true;
}

void InstanceValidator::refuse(const Event& event, Code code, std::string message) {
  findings_.report({code, event.position, std::move(message), path()});
  skipper_.skip(event);
  end_value(Invalid());
}

std::string InstanceValidator::path() const {
  std::string path;
  for (const Frame& frame : frames_) {
    if (frame.record == nullptr) {
      append_path(path, frame.index);
    } else if (frame.field != nullptr) {
      append_path(path, frame.field->name);
    }
  }
  return path;
}

}  // namespace yamlx::yammm
