#include "validators/yammm/model/datatype.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "validators/values/go_pattern.hpp"
#include "validators/yammm/codes.hpp"
#include "validators/yammm/model/uuid.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

using Argument = DatatypeName::Argument;

constexpr std::string_view rfc_3339 = "2006-01-02T15:04:05Z07:00";

void require(bool is_met, const DatatypeName& name, const Position& position, std::string_view rule) {
  if (!is_met) throw InputError(codes::bad_datatype, position, fmt::format("{} {}", name.name.text, rule));
}

}  // namespace

Value number_of(std::string_view text) {
  std::int64_t integer = 0;
  const auto [integer_end, error] = std::from_chars(text.begin(), text.end(), integer);
  if (integer_end == text.end()) return error == std::errc() ? Value(integer) : Invalid();
  double number = 0;
  const auto [end, float_error] = std::from_chars(text.begin(), text.end(), number);
  return end == text.end() && float_error == std::errc() && std::isfinite(number) ? Value(number) : Invalid();
}

bool Datatype::is_built_in(std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

Datatype::Datatype(const DatatypeName& name)
    : kind_(static_cast<Kind>(std::ranges::find(names, name.name.text) - names.begin())), text_(name.text()) {
  const Position& position = name.name.position;
  if (kind_ == Kind::Integer || kind_ == Kind::Float || kind_ == Kind::String) {
    read_bounds(name);
  } else if (kind_ == Kind::Timestamp || kind_ == Kind::Enum || kind_ == Kind::Pattern) {
    read_strings(name);
  } else if (kind_ == Kind::Spacevector) {
    const Value size = name.arguments.size() == 1 && name.arguments[0].kind == Argument::Kind::Number
                           ? number_of(name.arguments[0].text)
                           : Value();
    require(size.is<std::int64_t>() && size.as_double() >= 1, name, position,
            "takes its number of dimensions, as in Spacevector[3]");
    integers_.min = *size.as<std::int64_t>();
  } else {
    require(name.arguments.empty(), name, position,
            kind_ == Kind::Date ? "takes no arguments; Timestamp takes a layout" : "takes no arguments");
    if (kind_ == Kind::Date) layout_.emplace("2006-01-02");
  }
}

void Datatype::read_bounds(const DatatypeName& name) {
  if (kind_ == Kind::String) integers_.min = 0;
  require(name.arguments.empty() || name.arguments.size() == 2, name, name.name.position,
          R"(takes two bounds, of which either may be "_")");
  for (std::size_t index = 0; index < name.arguments.size(); ++index) {
    const Argument& argument = name.arguments[index];
    if (argument.kind == Argument::Kind::Open) continue;
    const Value bound = argument.kind == Argument::Kind::Number ? number_of(argument.text) : Value();
    if (kind_ == Kind::Float) {
      require(bound.is_number(), name, argument.position, "takes numbers of 64 bits as bounds");
      (index == 0 ? floats_.min : floats_.max) = bound.as_double();
    } else {
      require(bound.is<std::int64_t>(), name, argument.position, "takes integers of 64 bits as bounds");
      require(kind_ != Kind::String || bound.as_double() >= 0, name, argument.position,
              "cannot have a negative length");
      (index == 0 ? integers_.min : integers_.max) = *bound.as<std::int64_t>();
    }
  }
  require(integers_.min <= integers_.max && floats_.min <= floats_.max, name, name.name.position,
          "has a lower bound that is above its upper one");
}

void Datatype::read_strings(const DatatypeName& name) {
  for (const Argument& argument : name.arguments) {
    require(argument.kind == Argument::Kind::String, name, argument.position, "takes strings in quotes");
    strings_.insert(argument.text);
    if (kind_ == Kind::Pattern) patterns_.push_back(values::go_pattern(argument.text, argument.position));
  }
  if (kind_ == Kind::Enum) members_ = values::Enumeration({strings_.begin(), strings_.end()});
  if (kind_ != Kind::Timestamp)
    return require(!strings_.empty(), name, name.name.position, "takes at least one string, in brackets");
  require(name.arguments.size() <= 1, name, name.name.position, "takes one layout");
  if (strings_.empty()) strings_.emplace(rfc_3339);
  layout_.emplace(*strings_.begin());
}

bool Datatype::is_same_as(const Datatype& other) const {
  const auto parts = [](const Datatype& type) {
    return std::tie(type.kind_, type.integers_, type.floats_, type.strings_);
  };
  return parts(*this) == parts(other);
}

std::optional<Code> Datatype::violation_by(const Value& value, const Position& position,
                                           PatternMatcher& matcher) const {
  switch (kind_) {
    case Kind::Integer:
      return value.is<std::int64_t>() ? integers_.violation_by(*value.as<std::int64_t>()) : codes::wrong_type;
    case Kind::Float: return value.is_number() ? floats_.violation_by(value.as_double()) : codes::wrong_type;
    case Kind::Boolean: return value.is<bool>() ? std::nullopt : std::optional(codes::wrong_type);
    case Kind::Spacevector:
      if (!value.is<Array>() || !std::ranges::all_of(value.as<Array>()->items(), &Value::is_number))
        return codes::wrong_type;
      return value.as<Array>()->size == dimensions() ? std::nullopt : std::optional(codes::length);
    default:
      return value.is<std::string_view>()
                 ? violation_by_text(*value.as<std::string_view>(), position, matcher)
                 : codes::wrong_type;
  }
}

std::optional<Code> Datatype::violation_by_text(std::string_view text, const Position& position,
                                                PatternMatcher& matcher) const {
  const auto unless = [](bool is_met, Code code) { return is_met ? std::nullopt : std::optional(code); };
  switch (kind_) {
    case Kind::String:
      return unless(!integers_.violation_by(static_cast<std::int64_t>(count_characters(text))),
                    codes::length);
    case Kind::Enum: return unless(members_.contains(text), codes::enumeration);
    case Kind::Pattern:
      return unless(
          std::ranges::any_of(patterns_,
                              [&](const Pattern& pattern) { return matcher.finds(pattern, text, position); }),
          codes::pattern);
    case Kind::Uuid: return unless(parse_uuid(text).has_value(), codes::wrong_type);
    default:  // Go's layouts take an hour of one digit, but RFC 3339 does not
      return unless(layout_->accepts(text) && (text_ != "Timestamp" || text[rfc_3339.find(':')] == ':'),
                    codes::wrong_type);
  }
}

std::string Datatype::complaint(const Event& found, Hint wants) const {
  std::string_view example;
  if (kind_ == Kind::Date) example = " (like 2024-12-31)";
  if (text_ == "Timestamp") example = " (like 2024-12-31T23:59:00Z)";
  if (kind_ == Kind::Uuid) example = R"( (standard, short, or local like "$$1"))";
  const std::string hint =
      wants == Hint::Yes && found.type == ScalarType::String ? members_.hint_for(found.text) : "";
  return fmt::format("expected {}{}, found {}{}", abridged(text_), example, yamlx::describe(found), hint);
}

}  // namespace yamlx::yammm
