#include "yamlx/stream/scalar_typer.hpp"

#include "yaml/characters.hpp"
#include "yaml/tag_handles.hpp"

namespace yamlx {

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
  return event;
}

}  // namespace yamlx
