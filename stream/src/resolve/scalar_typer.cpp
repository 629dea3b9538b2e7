#include "yamlx/stream/scalar_typer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "yaml/characters.hpp"
#include "yaml/tag_handles.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx {

namespace {

/// YAML 1.1 knows an exponent only after a point, and with a sign.
std::string with_full_exponent(std::string_view number) {
  const std::size_t mark = number.find_first_of("eE");
  std::string text(number);
  if (mark == std::string_view::npos) return text;
  if (is_digit(number[mark + 1])) text.insert(mark + 1, "+");
  if (number.find('.') == std::string_view::npos) text.insert(mark, ".0");
  return text;
}

}  // namespace

bool is_string_to_every_reader(std::string_view text) {
  if (plain_type(text, YamlVersion::V1_2) != ScalarType::String ||
      plain_type(text, YamlVersion::V1_1) != ScalarType::String)
    return false;
  // YAML 1.1 also has dates, "y" and "n", and two special keys. Readers differ on numbers, and Ruby's on case
  // and on a leading colon.
  const std::string_view unsigned_text =
      text.substr(std::min(text.find_first_not_of("+-._"), text.size() - 1));
  if (is_digit(unsigned_text.front()) || text.front() == ':') return false;
  static constexpr std::array words{"y", "n", "yes", "no", "on", "off", "true", "false", "null", "<<", "="};
  return text.size() > std::string_view("false").size() || std::ranges::count(words, lower_case(text)) == 0;
}

void ScalarTyper::observe_framing(const Event& event) {
  if (event.kind == EventKind::DocumentEnd) declared_.reset();
  if (event.kind == EventKind::Directive && !forced_) {
    const yaml::DirectiveWords words(event.text);
    if (words.name == "%YAML") {
      declared_ = words.first == "1.1" || words.first == "1.0" ? YamlVersion::V1_1 : YamlVersion::V1_2;
    }
  }
  version_ = declared_.value_or(default_version());
}

bool ScalarTyper::take_tag(std::string_view tag) {
  tag_ = Tagged::String;
  if (!tag.starts_with(yaml::core_tag_prefix)) return tag == "!";
  const std::string_view name = tag.substr(yaml::core_tag_prefix.size());
  if (name == "null") tag_ = Tagged::Null;
  if (name == "bool") tag_ = Tagged::Boolean;
  if (name == "int") tag_ = Tagged::Integer;
  if (name == "float") tag_ = Tagged::Float;
  if (name == "merge") tag_ = Tagged::Merge;
  return tag_ != Tagged::String || name == "str" || name == "seq" || name == "map";
}

// A tag leaves no doubt, so the other version's spellings are welcome too: !!bool yes.
std::optional<ScalarType> ScalarTyper::tagged_type_of(std::string_view text) const {
  if (tag_ == Tagged::String || tag_ == Tagged::Merge) return ScalarType::String;
  ScalarType type = plain_type(text, version_);
  if (type == ScalarType::String) {
    type = plain_type(text, version_ == YamlVersion::V1_1 ? YamlVersion::V1_2 : YamlVersion::V1_1);
  }
  if (tag_ == Tagged::Float && is_number(type)) return ScalarType::Float;
  const bool fits = (tag_ == Tagged::Null && type == ScalarType::Null) ||
                    (tag_ == Tagged::Boolean && type == ScalarType::Boolean) ||
                    (tag_ == Tagged::Integer && is_number(type) && type != ScalarType::Float);
  return fits ? std::optional(type) : std::nullopt;
}

std::string_view ScalarTyper::expected() const {
  switch (tag_) {
    case Tagged::Null: return "null";
    case Tagged::Boolean: return "a boolean";
    case Tagged::Integer: return "an integer";
    default: return "a number";
  }
}

Event VersionNeutral::respell(Event event) {
  if (event.kind == EventKind::Tag) tag_ = event.text == "tag:yaml.org,2002:int" ? Tag::Integer : Tag::Other;
  const Tag tag = is_content(event.kind) ? std::exchange(tag_, Tag::None) : tag_;
  const bool is_typed_by_text = tag == Tag::Integer || (tag == Tag::None && event.style == Style::Plain);
  if (!version_ || event.kind != EventKind::Scalar || !is_typed_by_text) return event;
  if (plain_type(event.text, YamlVersion::V1_1) == plain_type(event.text, YamlVersion::V1_2)) return event;
  Event typed = event;
  typed.type = plain_type(event.text, *version_);
  if (tag == Tag::Integer && !is_number(typed.type)) return event;
  if (typed.type == ScalarType::String) event.style = Style::DoubleQuoted;
  event.text = canonical_text(typed, buffer_);
  if (typed.type == ScalarType::Float) event.text = buffer_ = with_full_exponent(event.text);
  return event;
}

}  // namespace yamlx
