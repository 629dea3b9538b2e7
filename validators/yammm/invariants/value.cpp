#include "validators/yammm/invariants/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "validators/yammm/model/compiled.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

constexpr std::size_t block_size = 2048;
constexpr std::size_t max_shown = 100;

void append(std::string& text, const Value& value);

/// An object's items have names, and its unset ones are left out.
void append_items(std::string& text, std::span<const Value> items, const Record* record) {
  std::string_view separator;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (record != nullptr && items[index].is<Nil>()) continue;
    text += std::exchange(separator, ", ");
    if (text.size() > max_shown) return static_cast<void>(text += "...");
    if (record != nullptr) text.append(record->fields[index].name).append(": ");
    append(text, items[index]);
  }
}

void append(std::string& text, const Value& value) {
  if (value.is<Nil>()) text += '_';
  if (value.is<Invalid>()) text += '?';
  if (value.is<const Pattern*>()) text += "a regular expression";
  if (value.is<bool>()) text += *value.as<bool>() ? "true" : "false";
  if (value.is<std::int64_t>()) text += std::to_string(*value.as<std::int64_t>());
  if (value.is<std::string_view>()) text += in_quotes(*value.as<std::string_view>());
  if (value.is<const Datatype*>()) text += (*value.as<const Datatype*>())->text();
  if (value.is<double>()) {
    const std::string digits = fmt::format("{}", *value.as<double>());
    text.append(digits).append(digits.find_first_of(".e") == std::string::npos ? ".0" : "");
  }
  if (const auto* const array = value.as<Array>()) {
    append_items(text += '[', array->items(), nullptr);
    text += ']';
  }
  if (const auto* const object = value.as<Object>()) {
    append_items(text += '{', {object->fields, object->record->fields.size()}, object->record);
    text += '}';
  }
}

}  // namespace

std::string describe(const Value& value) {
  std::string text;
  append(text, value);
  return text;
}

std::span<Value> Arena::make(std::size_t count, const Position& position) {
  Value* const first = take(count, position);
  std::uninitialized_fill_n(first, count, Value());
  return {first, count};
}

std::string_view Arena::keep(std::string_view text, const Position& position) {
  char* const bytes = std::bit_cast<char*>(take(text.size() / sizeof(Value) + 1, position));
  return {bytes, text.copy(bytes, text.size())};
}

void Arena::check_room(std::size_t bytes, const Position& position) const {
  if (size_ + bytes <= limit_) return;
  throw InputError(codes::limit, position,
                   "the keys of this instance and what its invariants read are too large; --memory raises "
                   "this limit, a quarter of it");
}

void Arena::rewind(Mark mark) {
  top_ = mark;
  // One ordinary block stays, so that the next instance allocates nothing.
  while (blocks_.size() > mark.block + 1 &&
         (blocks_.size() > mark.block + 2 || blocks_.back().size() > block_size)) {
    size_ -= blocks_.back().size() * sizeof(Value);
    blocks_.pop_back();
  }
}

Value* Arena::take(std::size_t count, const Position& position) {
  while (top_.used + count > blocks_[top_.block].size()) {
    if (top_.block + 1 == blocks_.size()) {
      const std::size_t size = std::max(count, block_size);
      check_room(size * sizeof(Value), position);
      size_ += blocks_.emplace_back(size).size() * sizeof(Value);
    }
    top_ = {top_.block + 1, 0};
  }
  return blocks_[top_.block].data() + std::exchange(top_.used, top_.used + count);
}

}  // namespace yamlx::yammm
