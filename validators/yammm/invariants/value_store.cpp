#include "validators/yammm/invariants/value_store.hpp"

#include <bit>

namespace yamlx::yammm {

// The row is laid out first and filled in afterwards, since the content of its values goes between.
ValueStore::Row ValueStore::store(std::span<const Value> values, const Position& position,
                                  std::size_t depth) {
  limits_.check_recursion(depth, position, "the parts that an invariant reads");
  const Row row{records_.size()};
  for (std::size_t count = 0; count < values.size(); ++count) records_.add(Stored{});
  Handle<Stored> handle{static_cast<std::uint64_t>(row)};
  for (const Value& value : values) {
    if (!value.is<Nil>()) records_.set(handle, stored_form(value, position, depth));
    handle.offset += sizeof(Stored);
  }
  return row;
}

ValueStore::Stored ValueStore::stored_form(const Value& value, const Position& position, std::size_t depth) {
  using Form = Stored::Kind;
  const auto offset_of = [&](std::span<const Value> content) {
    return static_cast<std::uint64_t>(store(content, position, depth + 1));
  };
  if (const auto* const truth = value.as<bool>()) return {Form::Boolean, 0, *truth ? 1U : 0U};
  if (const auto* const integer = value.as<std::int64_t>())
    return {Form::Integer, 0, std::bit_cast<std::uint64_t>(*integer)};
  if (const auto* const number = value.as<double>())
    return {Form::Float, 0, std::bit_cast<std::uint64_t>(*number)};
  if (const auto* const text = value.as<std::string_view>())
    return {Form::String, static_cast<std::uint32_t>(text->size()), records_.keep(*text).offset};
  if (const auto* const array = value.as<Array>())
    return {Form::Array, static_cast<std::uint32_t>(array->size), offset_of(array->items())};
  if (const auto* const object = value.as<Object>())
    return {Form::Object, object->record->number, offset_of({object->fields, object->record->fields.size()})};
  return {Form::Invalid};
}

Value ValueStore::load(Row row, std::size_t index, const Position& position) {
  using Form = Stored::Kind;
  const auto [form, size, bits] =
      records_.get(Handle<Stored>{static_cast<std::uint64_t>(row) + index * sizeof(Stored)});
  loaded_ += sizeof(Stored) + (form == Form::String ? size : 0);
  switch (form) {
    case Form::Nil: return {};
    case Form::Boolean: return bits != 0;
    case Form::Integer: return std::bit_cast<std::int64_t>(bits);
    case Form::Float: return std::bit_cast<double>(bits);
    case Form::String: return arena_.keep(records_.view({bits, size}, scratch_), position);
    case Form::Array: return Array{load_all(Row{bits}, size, position).data(), size};
    case Form::Object:
      return Object{&model_.records[size],
                    load_all(Row{bits}, model_.records[size].fields.size(), position).data()};
    case Form::Invalid: break;
  }
  return Invalid();
}

std::span<Value> ValueStore::load_all(Row row, std::size_t size, const Position& position) {
  const std::span<Value> values = arena_.make(size, position);
  for (std::size_t index = 0; index < size; ++index) values[index] = load(row, index, position);
  return values;
}

}  // namespace yamlx::yammm
