#include "validators/adl/data/event_source.hpp"

#include <algorithm>

#include "validators/adl/model/variable.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx::adl {
namespace {

class EventSource {
 public:
  EventSource(const Model& model, const Object& aspect, const Limits& limits, EventSink& sink)
      : model_(model), aspect_(aspect), meter_(limits), out_(sink) {}

  void write() {
    const auto& members = model_.top().members;
    const auto first = std::ranges::find_if(members, [](const Member* member) {
      return member->object != nullptr && !member->object->is_built_in;
    });
    position_ = first == members.end() ? Position() : (*first)->object->position;
    out_.deliver_after([this] {
      put(EventKind::StreamStart);
      put(EventKind::DocumentStart);
      put_object(model_.top(), nullptr, entries_of(model_.top()));
      put(EventKind::DocumentEnd);
      put(EventKind::StreamEnd);
    });
  }

 private:
  struct Entry {
    const Member* member;
    const Assignment* value;
  };

  /// Its own children, and the inherited variables that have been given a value.
  [[nodiscard]] std::vector<Entry> entries_of(const Object& object) const {
    std::vector<Entry> entries;
    for (const Member* const member : model_.members(object, aspect_)) {
      const Object& child = *member->object;
      const Assignment* const value = value_at({&object, &child});
      const bool is_own = child.parent == &object && !child.is_built_in;
      if (is_own || (value != nullptr && !is_mere_target(*value) && !leads_back(*value)))
        entries.push_back({member, value});
    }
    return entries;
  }

  [[nodiscard]] const Assignment* value_at(Cell cell) const {
    const Assignment* const value = model_.effective(cell, aspect_);
    return value != nullptr && !value->is_built_in ? value : nullptr;
  }

  /// Whether it says what a reference may lead to, rather than where it does.
  [[nodiscard]] bool is_mere_target(const Assignment& value) const {
    return value.cell.variable == nullptr && value.is_final && value.earlier == nullptr &&
           value.cell.owner->super == model_.built_ins().reference;
  }

  /// An object literal can inherit the very reference that has it.
  [[nodiscard]] bool leads_back(const Assignment& value) const {
    return std::ranges::any_of(value.values, [this](const Value& item) {
      return item.object != nullptr && item.object->name.empty() &&
             std::ranges::count(open_, item.object) > 0;
    });
  }

  void put_object(const Object& object, const Assignment* value, const std::vector<Entry>& entries) {
    open_.push_back(&object);
    model_.limits().check_recursion(open_.size(), object.position, "objects");
    put(EventKind::MappingStart);
    const auto is_free = [&entries](std::string_view key) {
      return std::ranges::none_of(entries, [key](const Entry& entry) { return entry.member->name == key; });
    };
    if (object.super != model_.built_ins().object && is_free("Super")) {
      put_string("Super");
      put_string(object.super->path());
    }
    if (object.is_array && is_free("Is Array")) {
      put_string("Is Array");
      put(EventKind::Scalar, "true");
    }
    if (value != nullptr) {
      put_string("$value");
      put_values(*value);
    }
    for (const Entry& entry : entries) put_entry(object, entry);
    put_anonymous_children(object);
    put(EventKind::MappingEnd);
    open_.pop_back();
  }

  void put_entry(const Object& owner, const Entry& entry) {
    const Object& child = *entry.member->object;
    position_ = child.is_built_in ? entry.value->values.front().position : child.position;
    put_string(entry.member->name);
    if (child.parent != &owner || child.is_built_in) return put_values(*entry.value);
    const std::vector<Entry> entries = entries_of(child);
    const bool is_just_a_value =
        std::ranges::all_of(entries, [](const Entry& inner) { return inner.member->object->is_built_in; });
    if (entry.value != nullptr && is_just_a_value) return put_values(*entry.value);
    put_object(child, entry.value, entries);
  }

  void put_anonymous_children(const Object& object) {
    bool has_any = false;
    for (const Member* const member : object.members) {
      if (!member->name.empty() || !sees(aspect_, member->context)) continue;
      position_ = member->object->position;
      if (!std::exchange(has_any, true)) {
        put_string("$anonymous");
        put(EventKind::SequenceStart);
      }
      put_anonymous(*member->object);
    }
    if (has_any) put(EventKind::SequenceEnd);
  }

  void put_anonymous(const Object& object) {
    open_.push_back(&object);
    const std::vector<Entry> entries = entries_of(object);
    open_.pop_back();
    put_object(object, value_at({&object}), entries);
  }

  void put_values(const Assignment& assignment) {
    const Variable variable(model_, assignment.cell, aspect_);
    position_ = assignment.values.front().position;
    if (variable.is_array) put(EventKind::SequenceStart);
    for (const Value& value : assignment.values) put_value(value, variable);
    if (variable.is_array) put(EventKind::SequenceEnd);
  }

  void put_value(const Value& value, const Variable& variable) {
    const BuiltIns& known = model_.built_ins();
    position_ = value.position;
    if (value.object == known.true_value || value.object == known.false_value)
      return put(EventKind::Scalar, value.object == known.true_value ? "true" : "false");
    if (value.object != nullptr)
      return value.object->name.empty() ? put_anonymous(*value.object) : put_string(value.object->path());
    if (variable.is_number && is_number(plain_type(value.text, YamlVersion::V1_2)))
      return put(EventKind::Scalar, value.text);
    put_string(value.text);
  }

  void put_string(std::string_view text) {
    put(EventKind::Scalar, text, is_string_to_every_reader(text) ? Style::Plain : Style::DoubleQuoted);
  }

  void put(EventKind kind, std::string_view text = "", Style style = Style::Plain) {
    meter_.count(text, position_);
    out_.add_copy({.text = text,
                   .position = position_,
                   .kind = kind,
                   .style = starts_collection(kind) ? Style::Block : style});
  }

  const Model& model_;
  const Object& aspect_;
  ExpansionMeter meter_;
  Batch<Event> out_;
  Position position_;
  std::vector<const Object*> open_;
};

}  // namespace

void write_events(const Model& model, const Object& aspect, const Limits& limits, EventSink& sink) {
  EventSource(model, aspect, limits, sink).write();
}

}  // namespace yamlx::adl
